// What is no-go in a source that comes from OpenStreetMap.

#include <fmt/format.h>

#include <set>

#include "io/chart/gis_features.hpp"

namespace searoom {
namespace {

/// Tells what reaches into the water. Most of an extract's rocks, towers and bridges are ashore.
class Ashore {
 public:
  explicit Ashore(const Outlines& land) {
    for (const Outline& shape : land) {
      for_each_member(*shape, [&](const OGRGeometry& member) {
        if (member.getDimension() < 2) return;
        polygons_.addGeometry(&member);
        for (const OGRLinearRing* ring : *member.toPolygon())
          shores_.addGeometryDirectly(line_through(corners_of(*ring)).release());
      });
    }
    land_.reset(OGRCreatePreparedGeometry(OGRGeometry::ToHandle(&polygons_)));
    shore_.reset(OGRCreatePreparedGeometry(OGRGeometry::ToHandle(&shores_)));
  }

  [[nodiscard]] bool holds(const OGRGeometry& member) const {
    const auto meets = [](const OGRPreparedGeometryUniquePtr& area, const OGRGeometry& shape) {
      return OGRPreparedGeometryIntersects(area.get(), OGRGeometry::ToHandle(const_cast<OGRGeometry*>(&shape))) != 0;
    };
    return meets(land_, *shape_of({{place_on(member)}})) && !meets(shore_, member);
  }

 private:
  OGRMultiPolygon polygons_;
  OGRMultiLineString shores_;
  OGRPreparedGeometryUniquePtr land_;
  OGRPreparedGeometryUniquePtr shore_;
};

}  // namespace

/// Gives all the land.
Outlines GisFeatures::add_coast() {
  std::optional<Box> hull;
  for (const Box& bounds : bounds_) {
    hull = hull.value_or(bounds);
    hull->include(bounds.low);
    hull->include(bounds.high);
  }
  const CoastLand coast = coast_.land(hull);
  for (const std::string& warning : coast.warnings) warn(warning);
  if (coast.covers_known) chart_.coast_known = on_earth(coast.known);
  if (bounds_.empty() && coast.known.low.x <= coast.known.high.x) chart_.extents.push_back(on_earth(coast.known));
  for (const Box& bounds : bounds_) {
    if (bounds.overlaps(coast.known)) chart_.extents.push_back(on_earth(common_part(bounds, coast.known)));
  }

  Outlines land;
  for (const NoGoArea& mainland : coast.mainland) {
    Outline shape = cutter_.cut(*shape_of(mainland));
    if (!shape) continue;
    land.emplace_back(shape->clone());
    chart_.mainland.push_back(std::move(shape));
  }
  const auto add_shape = [&](const OGRGeometry& whole, AreaKind kind) {
    Outline shape = cutter_.cut(whole);
    if (shape) add_areas(*shape, kind, chart_.areas);
    return shape;
  };
  for (const NoGoArea& island : coast.islands) {
    if (Outline shape = add_shape(*shape_of(island), AreaKind::land)) land.push_back(std::move(shape));
  }
  for (const Polygon& gap : coast.gaps) add_shape(*shape_of({gap}), AreaKind::unknown);
  // What the file has of the coast beyond the part that is whole still bars the way.
  for (const Polygon& line : coast.open_lines) {
    for (std::size_t i = 1; i < line.size(); ++i) {
      if (line[i - 1] != line[i] && !(is_within(line[i - 1], coast.known) && is_within(line[i], coast.known)))
        add_shape(*line_through({line[i - 1], line[i]}), AreaKind::land);
    }
  }
  return land;
}

void GisFeatures::finish_osm() {
  chart_.lacks_coastline = !coast_.has_ways();
  const Ashore ashore(coast_.has_ways() ? add_coast() : Outlines());
  std::size_t in_the_way = 0;
  std::size_t left_out = 0;
  std::vector<Vec2> overhead;
  std::set<std::string> unknown;
  for (const Held& held : held_) {
    const OsmRole role = held.meaning.role;
    for_each_member(*held.shape, [&](const OGRGeometry& member) {
      const bool is_polygon = member.getDimension() == 2;
      left_out += role == OsmRole::clear ? 1 : 0;
      const bool is_in_coast = role == OsmRole::coastline && is_polygon;
      if (role == OsmRole::clear || is_in_coast || ashore.holds(member)) return;
      if (role == OsmRole::overhead) return overhead.push_back(box_round(member).centre());
      if (role == OsmRole::unknown_seamark) unknown.insert(held.meaning.seamark);
      const bool is_land = is_polygon && (role == OsmRole::land || role == OsmRole::untagged);
      add_areas(member, is_land ? AreaKind::land : AreaKind::hazard, chart_.areas);
      ++in_the_way;
    });
  }
  chart_.notes.push_back(
      fmt::format("OpenStreetMap {}, and {} other objects in the way{}. It has no depths",
                  coast_.has_ways() ? "coastline" : "data with no coastline", in_the_way,
                  left_out > 0 ? fmt::format("; {} such as roads, routes and boundaries are left out", left_out) : ""));
  if (!unknown.empty()) warn(fmt::format("unknown kinds of seamark count as hazards: {}", fmt::join(unknown, ", ")));
  if (!overhead.empty())
    warn(fmt::format("a bridge or a cable of unknown clearance spans the water, and is not no-go, at {}",
                     places_text(overhead)));
}

}  // namespace searoom
