#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "io/chart/gis_features.hpp"

namespace searoom {

/// A node of a way. Some files give its place there too.
struct OsmCorner {
  std::int64_t node = 0;
  std::optional<Vec2> place{};
};

/// A way in a relation. Some files give its corners there too.
struct OsmMember {
  std::int64_t way = 0;
  bool is_inner = false;
  std::vector<OsmCorner> corners{};
};

/// Makes shapes of the objects of an OpenStreetMap file. It must be given all the relations, then all the ways, then
/// all the nodes, so that it can keep just those that matter to a ship. Places are in degrees. Throws InputError.
class OsmObjects {
 public:
  explicit OsmObjects(GisFeatures& features) : features_(features) { features.begin_osm(); }

  /// The last argument is called only for an object that is kept.
  void add_relation(std::int64_t id, const OsmTags& tags, const std::function<std::vector<OsmMember>()>& members);
  void add_way(std::int64_t id, const OsmTags& tags, const std::function<std::vector<OsmCorner>()>& corners);
  /// Most nodes have no tags, and then `tags` may be empty.
  void add_node(std::int64_t id, Vec2 place, const OsmTags& tags);

  void finish();

 private:
  struct Way {
    std::int64_t id;
    OsmMeaning meaning;
    std::vector<OsmCorner> corners;
  };
  struct Relation {
    std::int64_t id;
    OsmMeaning meaning;
    std::vector<OsmMember> members;
  };

  std::vector<OsmCorner> await(std::vector<OsmCorner> corners);
  void count(std::size_t corners);
  [[nodiscard]] std::vector<Polygon> runs_of(const std::vector<OsmCorner>& corners) const;
  [[nodiscard]] std::optional<Vec2> place_of(const OsmCorner& corner) const;
  void note_breaks(const Way& way);
  void add_shape(const Way& way);
  void add_shape(const Relation& relation);

  GisFeatures& features_;
  std::vector<Relation> relations_;
  std::vector<Way> ways_;
  std::unordered_map<std::int64_t, std::vector<OsmCorner>> member_ways_;
  std::unordered_map<std::int64_t, std::optional<Vec2>> nodes_;
  std::size_t corners_ = 0;
  std::vector<Vec2> breaks_;            ///< In the coastline.
  std::vector<Vec2> incomplete_;        ///< On other objects.
  std::vector<std::string> placeless_;  ///< The names of objects of which the file has no node.
};

/// Overpass stops at an error, such as a timeout, and says so in a remark after what it has found. Throws InputError.
void refuse_failed_query(const std::string& remark);

}  // namespace searoom
