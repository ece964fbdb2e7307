#pragma once

#include <functional>
#include <string>

namespace searoom {

/// The value of a key, or an empty text.
using OsmTags = std::function<std::string(const std::string& key)>;

/// What an object is to a ship.
enum class OsmRole {
  untagged,  ///< It has none of OpenStreetMap's main keys.
  clear,     ///< Not in the way: a road, a ferry route, a boundary, a fairway.
  coastline,
  land,
  hazard,
  unknown_seamark,  ///< Counts as a hazard, and is reported.
  overhead,         ///< A bridge or a cable of unknown clearance. It is reported if it spans water.
};

struct OsmMeaning {
  OsmRole role = OsmRole::untagged;
  std::string seamark{};  ///< The type of an unknown one.
  bool is_area = true;    ///< If its way is closed.

  [[nodiscard]] bool matters() const { return role != OsmRole::untagged && role != OsmRole::clear; }
};

OsmMeaning osm_meaning(const OsmTags& tags, double air_draught_m);

}  // namespace searoom
