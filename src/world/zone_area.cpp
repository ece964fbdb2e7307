#include "world/zone_area.hpp"

namespace searoom {
namespace {

/// Neighbours on a chart may miss each other by this much.
constexpr double zone_seam_m = 1;
/// A side may join a neighbour along a part of it, so it is tested in pieces of this length, or in this many.
constexpr double bank_piece_m = 10;
constexpr int most_bank_pieces = 200;

template <class Visit>
void for_each_side(const Zone& zone, const Visit& visit) {
  const auto walk = [&](const Polygon& ring, bool is_hole) {
    for (std::size_t i = 0; i < ring.size(); ++i) visit(Segment{ring[i], ring[(i + 1) % ring.size()]}, is_hole);
  };
  walk(zone.outline, false);
  for (const Polygon& hole : zone.holes) walk(hole, true);
}

/// Adds the parts of a side that lack water on one hand or the other.
void add_banks(const Segment& side, const std::function<bool(Vec2)>& is_water, Chart& banks) {
  const double length = distance(side.a, side.b);
  if (length == 0) return;
  const Vec2 aside = to_chart({0, zone_seam_m}, (side.b - side.a) / length);
  const auto pieces = static_cast<int>(std::clamp<double>(length / bank_piece_m, 1, most_bank_pieces));
  bool was_bank = false;
  for (int piece = 0; piece < pieces; ++piece) {
    const auto at = [&](double share) { return lerp(side.a, side.b, (piece + share) / pieces); };
    const bool is_bank = !is_water(at(0.5) + aside) || !is_water(at(0.5) - aside);
    if (is_bank && !was_bank) banks.areas.push_back({{at(0), at(1)}});
    if (is_bank) banks.areas.back().outline.back() = at(1);
    was_bank = is_bank;
  }
}

}  // namespace

ZoneArea::ZoneArea(Zone zone, std::size_t index_in_chart)
    : Zone(std::move(zone)), index(index_in_chart), edges(Chart{{{outline, holes}}}), box(bounds_of(outline)) {
  double perimeter = 0;
  double outer = 0;
  double inner = 0;
  for_each_side(*this, [&](const Segment& side, bool is_hole) {
    perimeter += distance(side.a, side.b);
    (is_hole ? inner : outer) += cross(side.a - box.low, side.b - box.low);
  });
  if (perimeter > 0) breadth = std::abs(std::abs(outer) - std::abs(inner)) / perimeter;
}

double ZoneArea::gap_to(Vec2 point, double cap) const {
  if (box.grown(cap).clamp(point) != point) return cap;
  return holds(point) ? 0 : edges.distance(point, cap);
}

double ZoneArea::gap_to(const Convex& shape, double cap) const {
  if (!box.grown(cap).overlaps(bounds_of(shape))) return cap;
  return holds(*shape.begin()) ? 0 : edges.distance(shape, cap);
}

Vec2 ZoneArea::flow_at(Vec2 point) const {
  if (kind != ZoneKind::roundabout) return direction(direction_rad.value_or(0));
  // The middle lies to port.
  const Vec2 middle = holes.empty() ? box.centre() : bounds_of(holes.front()).centre();
  return direction(bearing_of(middle - point) + pi / 2);
}

Shore banks_of(std::span<const ZoneArea> zones, const std::function<bool(const ZoneArea&)>& counts,
               const std::function<bool(const ZoneArea&, const ZoneArea&, Vec2)>& join) {
  Chart banks;
  for (const ZoneArea& zone : zones) {
    if (!counts(zone)) continue;
    std::vector<const ZoneArea*> near;
    for (const ZoneArea& other : zones) {
      if (counts(other) && other.box.overlaps(zone.box.grown(zone_seam_m))) near.push_back(&other);
    }
    const auto is_water = [&](Vec2 place) {
      return std::ranges::any_of(
          near, [&](const ZoneArea* other) { return other->holds(place) && join(zone, *other, place); });
    };
    for_each_side(zone, [&](const Segment& side, bool /*is_hole*/) { add_banks(side, is_water, banks); });
  }
  return Shore(std::move(banks));
}

}  // namespace searoom
