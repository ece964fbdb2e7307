#include "io/chart/gis_features.hpp"

#include <fmt/format.h>

#include "searoom/error.hpp"

namespace searoom {
namespace {

bool is_line(const OGRGeometry& shape) { return shape.getDimension() == 1; }

}  // namespace

bool GisFeatures::wants_layer(const std::string& name) {
  layers_.push_back(name);
  return source_.layer.empty() || source_.layer == name;
}

void GisFeatures::begin_osm() {
  if (source_.holds_water || !source_.layer.empty())
    throw InputError("an OpenStreetMap file says for itself what is water, and has no layers to choose");
  is_osm_ = true;
}

void GisFeatures::add_bounds(Box bounds) {
  if (bounds.high.y < bounds.low.y) bounds.high.y += 360;
  if (!(bounds.low.x >= -90 && bounds.low.x <= bounds.high.x && bounds.high.x <= 90 && bounds.low.y >= -360 &&
        bounds.low.y <= bounds.high.y && bounds.high.y <= 540))
    return warn(fmt::format("its bounds, {}, are not on the earth and are left out", on_earth(bounds).text()));
  const Vec2 turns = window_ ? turns_towards(bounds, in_degrees(*window_)) : Vec2{};
  bounds_.push_back({bounds.low + turns, bounds.high + turns});
}

bool GisFeatures::is_charted(Vec2 place) const {
  const auto holds_it = [&](const Box& bounds) { return on_earth(bounds).contains({place.x, place.y}); };
  return (!window_ || holds_it(in_degrees(*window_))) && (bounds_.empty() || std::ranges::any_of(bounds_, holds_it));
}

bool GisFeatures::add(const OGRGeometry& shape, const OsmMeaning& meaning) {
  if (shape.IsEmpty() != 0) {
    ++empty_shapes_;
    return false;
  }
  if (OGR_GT_IsSubClassOf(shape.getGeometryType(), wkbGeometryCollection) == 0) return add_member(shape, meaning);
  bool is_kept = false;
  for (const OGRGeometry* member : *shape.toGeometryCollection()) is_kept = add(*member, meaning) || is_kept;
  return is_kept;
}

bool GisFeatures::add_member(const OGRGeometry& member, const OsmMeaning& meaning) {
  cutter_.survey(member);
  const Box box = box_round(member);
  widen_extent(box);
  const bool is_coast = meaning.role == OsmRole::coastline && !source_.holds_water;
  if (is_line(member)) {
    check_sides(*member.toLineString());
    if (is_coast && member.toLineString()->getNumPoints() > 1) {
      coast_.add_way(corners_of(*member.toLineString()));
      return false;
    }
  } else if (member.getDimension() == 2) {
    check_rings(*member.toPolygon(), meaning);
  }
  const bool is_dot = is_line(member) && box.low == box.high;
  Outline shape = is_dot ? cutter_.cut(*shape_of({{box.low}})) : cutter_.cut(member);
  if (!shape) return false;
  held_.push_back({std::move(shape), meaning});
  return true;
}

void GisFeatures::widen_extent(const Box& box) {
  const bool spans_greenwich = box.low.y < 0 && box.high.y >= 0;
  for (const Vec2 corner : {box.low, box.high}) {
    extent_.include(corner);
    eastern_extent_.include(corner + Vec2{0, corner.y < 0 ? 360.0 : 0.0});
    if (spans_greenwich) eastern_extent_.include({corner.x, corner.y < 0 ? 0.0 : 360.0});
  }
}

void GisFeatures::check_rings(const OGRPolygon& polygon, const OsmMeaning& meaning) {
  const Box outline = box_round(*polygon.getExteriorRing());
  for (const OGRLinearRing* ring : polygon) {
    if (ring->getNumPoints() < 3) throw InputError("it has a ring of fewer than three corners");
    check_sides(*ring);
    const bool is_hole = ring != polygon.getExteriorRing();
    if (meaning.role == OsmRole::coastline && !source_.holds_water) coast_.add_outline(corners_of(*ring), is_hole);
    if (!is_hole) continue;
    // Mending would leave nothing of such a polygon.
    const Box hole = box_round(*ring);
    if (is_within(outline.low, hole) && is_within(outline.high, hole) &&
        mended(Outline(polygon.clone()))->IsEmpty() != 0)
      throw InputError("its hole covers its outline; the outer ring must come first");
    // And it would drop a hole of no area, which in water is a rock or a wall.
    if (source_.holds_water && ring->get_Area() == 0) add_member(*line_through(corners_of(*ring)), meaning);
  }
}

/// A side is straight in longitude, so one that was meant to cross 180 degrees runs round the earth instead.
void GisFeatures::check_sides(const OGRSimpleCurve& line) {
  for (int i = 1; i < line.getNumPoints(); ++i) {
    const double from = line.getX(i - 1);
    const double to = line.getX(i);
    const bool spans_the_map = is_on_date_line({0, from}) && is_on_date_line({0, to});
    if (std::abs(to - from) > 180 && !spans_the_map) return long_sides_.push_back({line.getY(i), to});
  }
}

void GisFeatures::check_layers() {
  if (source_.layer.empty() && layers_.size() > 1) warn(fmt::format("all layers count: {}", fmt::join(layers_, ", ")));
  if (!source_.layer.empty() && std::ranges::count(layers_, source_.layer) == 0)
    throw InputError(fmt::format("it has no layer \"{}\", only {}", source_.layer, fmt::join(layers_, ", ")));
}

/// Bounds in another order, or left over from another file, would put the edge of the chart in the wrong place.
void GisFeatures::check_bounds() {
  const auto meets_features = [&](const Box& bounds) {
    const Vec2 turns = turns_towards(bounds, extent_);
    return extent_.overlaps({bounds.low + turns, bounds.high + turns});
  };
  if (bounds_.empty() || extent_.low.x > extent_.high.x || std::ranges::any_of(bounds_, meets_features)) return;
  warn(fmt::format("its bounds, {}, hold none of its features and are left out", on_earth(bounds_.front()).text()));
  bounds_.clear();
}

GisChart GisFeatures::finish() {
  check_layers();
  check_bounds();
  if (empty_shapes_ > 0) warn(fmt::format("{} of its geometries have no coordinates, and are left out", empty_shapes_));
  if (!long_sides_.empty()) {
    warn(
        fmt::format("a side runs more than halfway round the earth, to {}. If it should cross 180 degrees of "
                    "longitude, cut its shape there",
                    places_text(long_sides_)));
  }
  if (is_osm_ || coast_.has_ways()) {
    finish_osm();
  } else {
    finish_plain();
  }
  return std::move(chart_);
}

void GisFeatures::finish_plain() {
  std::vector<Vec2> loops;
  for (const Held& held : held_) {
    for_each_member(*held.shape, [&](const OGRGeometry& member) {
      const bool is_polygon = member.getDimension() == 2;
      // Among water, points and lines are still in the way.
      if (source_.holds_water && is_polygon) return static_cast<void>(chart_.water.emplace_back(member.clone()));
      if (is_line(member) && member.toLineString()->get_IsClosed() != 0) loops.push_back(place_on(member));
      add_areas(member, is_polygon ? AreaKind::land : AreaKind::hazard, chart_.areas);
    });
  }
  if (!loops.empty()) {
    warn(
        fmt::format("the inside of a closed line is navigable, at {}. If it is land, make it a polygon, or give it "
                    "the property natural=coastline",
                    places_text(loops)));
  }
  if (source_.holds_water) return;
  for (const Box& bounds : bounds_) chart_.extents.push_back(on_earth(bounds));
  if (!bounds_.empty() || extent_.low.x > extent_.high.x) return;
  chart_.extents.push_back(
      on_earth(extent_.size().y > std::max(180.0, eastern_extent_.size().y) ? eastern_extent_ : extent_));
}

}  // namespace searoom
