#include "io/chart/osm_objects.hpp"

#include <fmt/core.h>

#include "io/chart/way_chains.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

/// Of the ways that matter, in the whole file. They take about 2 GB.
constexpr std::size_t most_osm_corners = 20'000'000;

std::size_t corners_in(const std::vector<Polygon>& runs) {
  std::size_t count = 0;
  for (const Polygon& run : runs) count += run.size();
  return count;
}

}  // namespace

void OsmObjects::add_relation(std::int64_t id, const OsmTags& tags,
                              const std::function<std::vector<OsmMember>()>& members) {
  const OsmMeaning meaning = features_.meaning_of(tags);
  // The ways of a bridge carry their own tags.
  if (!meaning.matters() || meaning.role == OsmRole::overhead) return;
  for (OsmMember& member : relations_.emplace_back(Relation{id, meaning, members()}).members) {
    count(1);
    member.corners = await(std::move(member.corners));
    if (member.corners.empty()) member_ways_.try_emplace(member.way);
  }
}

void OsmObjects::add_way(std::int64_t id, const OsmTags& tags, const std::function<std::vector<OsmCorner>()>& corners) {
  const OsmMeaning meaning = tags ? features_.meaning_of(tags) : OsmMeaning();
  if (meaning.matters()) ways_.push_back({id, meaning, await(corners())});
  if (const auto member = member_ways_.find(id); member != member_ways_.end()) member->second = await(corners());
}

void OsmObjects::add_node(std::int64_t id, Vec2 place, const OsmTags& tags) {
  if (const auto node = nodes_.find(id); node != nodes_.end()) node->second = place;
  const OsmMeaning meaning = tags ? features_.meaning_of(tags) : OsmMeaning();
  if (meaning.matters()) features_.add(*shape_of({{place}}), meaning);
}

/// Notes the nodes whose places are still to come.
std::vector<OsmCorner> OsmObjects::await(std::vector<OsmCorner> corners) {
  count(corners.size());
  for (const OsmCorner& corner : corners) {
    if (!corner.place) nodes_.try_emplace(corner.node);
  }
  return corners;
}

void OsmObjects::count(std::size_t corners) {
  corners_ += corners;
  if (corners_ > most_osm_corners)
    throw InputError(fmt::format("its coast and hazards have more than {} nodes; cut out a part", most_osm_corners));
}

/// The unbroken parts of a way. An extract may lack the nodes beyond its bounds.
std::vector<Polygon> OsmObjects::runs_of(const std::vector<OsmCorner>& corners) const {
  std::vector<Polygon> runs;
  bool is_broken = true;
  for (const OsmCorner& corner : corners) {
    const std::optional<Vec2> place = place_of(corner);
    if (place && is_broken) runs.emplace_back();
    if (place) runs.back().push_back(*place);
    is_broken = !place;
  }
  return runs;
}

std::optional<Vec2> OsmObjects::place_of(const OsmCorner& corner) const {
  return corner.place ? corner.place : nodes_.at(corner.node);
}

/// Where a way goes on to a node that is missing, the coast is not known.
void OsmObjects::note_breaks(const Way& way) {
  for (std::size_t i = 1; i < way.corners.size(); ++i) {
    const std::optional<Vec2> from = place_of(way.corners[i - 1]);
    const std::optional<Vec2> to = place_of(way.corners[i]);
    if (from.has_value() == to.has_value()) continue;
    if (const Vec2 last = from ? *from : *to; features_.is_charted(last)) breaks_.push_back(last);
  }
}

void OsmObjects::add_shape(const Way& way) {
  const std::vector<Polygon> runs = runs_of(way.corners);
  if (runs.empty()) return placeless_.push_back(fmt::format("way {}", way.id));
  if (way.meaning.role == OsmRole::coastline) {
    for (const Polygon& run : runs) features_.add(*line_through(run), way.meaning);
    note_breaks(way);
    return;
  }
  Polygon line;
  for (const Polygon& run : runs) line.insert(line.end(), run.begin(), run.end());
  const bool is_whole = line.size() == way.corners.size();
  const bool is_closed = is_whole ? is_ring(line) : way.corners.front().node == way.corners.back().node;
  const Outline shape = is_closed && way.meaning.is_area ? shape_of({line}) : line_through(line);
  if (features_.add(*shape, way.meaning) && !is_whole) incomplete_.push_back(line.front());
}

void OsmObjects::add_shape(const Relation& relation) {
  std::vector<Polygon> outer;
  std::vector<Polygon> inner;
  bool is_whole = true;
  for (const OsmMember& member : relation.members) {
    const std::vector<OsmCorner>& corners = member.corners.empty() ? member_ways_.at(member.way) : member.corners;
    const std::vector<Polygon> runs = runs_of(corners);
    is_whole = is_whole && (member.is_inner || (!runs.empty() && corners_in(runs) == corners.size()));
    for (const Polygon& run : runs) {
      if (run.size() > 1) (member.is_inner ? inner : outer).push_back(run);
    }
  }
  if (outer.empty() && !relation.members.empty()) placeless_.push_back(fmt::format("relation {}", relation.id));
  const std::vector<Polygon> holes = chains_of(std::move(inner)).lines;
  // Its rings have no direction, so a relation that is tagged as coastline is plain land.
  const bool is_land = relation.meaning.role == OsmRole::land || relation.meaning.role == OsmRole::coastline;
  const OsmMeaning meaning = is_land ? OsmMeaning{OsmRole::land} : relation.meaning;
  for (const Polygon& line : chains_of(std::move(outer)).lines) {
    if (!is_ring(line)) {
      // An extract has part of many a large island, whose coastline tells the rest.
      if (features_.add(*line_through(line), meaning) && !is_land) incomplete_.push_back(line.front());
      continue;
    }
    Outline shape = mended(shape_of({line}));
    const Box bounds = bounds_of(line);
    for (const Polygon& hole : holes) {
      const Box inside = bounds_of(hole);
      const bool is_smaller = inside.low != bounds.low || inside.high != bounds.high;
      if (is_ring(hole) && is_smaller && is_within(inside.low, bounds) && is_within(inside.high, bounds))
        shape = without(*shape, *mended(shape_of({hole})));
    }
    if (features_.add(*shape, meaning) && !is_whole && !is_land) incomplete_.push_back(line.front());
  }
}

void OsmObjects::finish() {
  for (const Way& way : ways_) add_shape(way);
  if (!ways_.empty() && placeless_.size() == ways_.size())
    throw InputError("it has none of the nodes of its ways. In a query to Overpass, end with \"out geom;\"");
  for (const Relation& relation : relations_) add_shape(relation);
  if (!placeless_.empty()) {
    features_.warn(
        fmt::format("{} objects that could be in the way are left out, since it has none of their nodes; "
                    "the first is {}",
                    placeless_.size(), placeless_.front()));
  }
  if (!breaks_.empty())
    features_.warn(fmt::format("it lacks nodes of its coastline, so land may be missing, at {}", places_text(breaks_)));
  if (!incomplete_.empty())
    features_.warn(fmt::format("it has only a part of an object that is in the way, at {}", places_text(incomplete_)));
}

void refuse_failed_query(const std::string& remark) {
  if (remark.find("error") != std::string::npos)
    throw InputError(fmt::format("the query that made it did not finish, so land may be missing: {}", remark));
}

}  // namespace searoom
