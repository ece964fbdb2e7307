#include "world/zone_map.hpp"

namespace searoom {
namespace {

/// Banks are looked for this far off. The widest lanes are five miles across.
constexpr double farthest_bank_m = 10'000;
/// Two parts of a lane join if their flows differ by less than this. More is another lane.
constexpr double sharpest_lane_bend = 75 * degree;
/// A fairway has sides where it is this many times as long as it is wide.
constexpr double least_channel_aspect = 2;

std::vector<ZoneArea> areas_among(const std::vector<Zone>& zones) {
  std::vector<ZoneArea> areas;
  for (std::size_t i = 0; i < zones.size(); ++i) {
    if (!is_mark(zones[i].kind)) areas.emplace_back(zones[i], i);
  }
  return areas;
}

Shore outlines_of_closed(const std::vector<Zone>& zones) {
  Chart closed;
  for (const Zone& zone : zones) {
    if (zone.kind == ZoneKind::keep_out) closed.areas.push_back({zone.outline, zone.holes});
  }
  return Shore(std::move(closed));
}

Section section_between(const Shore& banks, Vec2 place, Vec2 axis) {
  const Vec2 abeam = to_chart({0, 1}, axis);
  return {nullptr, axis, banks.run_from(place, -abeam, farthest_bank_m), banks.run_from(place, abeam, farthest_bank_m)};
}

}  // namespace

ZoneMap::ZoneMap(std::vector<Zone> zones, const Shore& shore)
    : land_(shore.without_marks()),
      areas_(areas_among(zones)),
      closed_(outlines_of_closed(zones)),
      lane_banks_(banks_of(
          areas_, [](const ZoneArea& zone) { return is_lane(zone.kind); },
          [](const ZoneArea& a, const ZoneArea& b, Vec2 place) {
            return dot(a.flow_at(place), b.flow_at(place)) > std::cos(sharpest_lane_bend);
          })),
      fairway_banks_(banks_of(
          areas_, [](const ZoneArea& zone) { return zone.kind == ZoneKind::fairway; },
          [](const ZoneArea& /*a*/, const ZoneArea& /*b*/, Vec2 /*place*/) { return true; })),
      wrong_sides_(zones, areas_, fairway_banks_, land_) {}

Spot ZoneMap::at(Vec2 place) const {
  Spot spot{place};
  for (const ZoneArea& zone : areas_) {
    if (!zone.holds(place)) continue;
    spot.zones.push_back(&zone);
    if (is_lane(zone.kind))
      spot.lanes.emplace_back(section_between(lane_banks_, place, zone.flow_at(place))).zone = &zone;
  }
  if (const ZoneArea* fairway = spot.in(ZoneKind::fairway)) spot.fairway = channel_at(place, *fairway);
  if (spot.in(ZoneKind::separation) != nullptr) spot.nearest_lane = lane_nearest_to(place);
  return spot;
}

const ZoneArea* ZoneMap::holding(Vec2 place, ZoneKind kind) const {
  const auto found =
      std::ranges::find_if(areas_, [&](const ZoneArea& zone) { return zone.kind == kind && zone.holds(place); });
  return found == areas_.end() ? nullptr : &*found;
}

bool ZoneMap::may_reach(const Box& box) const {
  return std::ranges::any_of(areas_, [&](const ZoneArea& zone) { return zone.box.overlaps(box); }) ||
         wrong_sides_.bars().bounds().overlaps(box);
}

Section ZoneMap::across_fairway(Vec2 place, Vec2 axis) const {
  Section section = section_between(fairway_banks_, place, axis);
  const Vec2 abeam = to_chart({0, 1}, axis);
  section.port = land_.run_from(place, -abeam, section.port);
  section.starboard = land_.run_from(place, abeam, section.starboard);
  return section;
}

// A fairway does not say which way it runs. It runs along its nearest bank, or square to that at its end.
std::optional<Section> ZoneMap::channel_at(Vec2 place, const ZoneArea& fairway) const {
  const std::optional<Segment> bank = fairway_banks_.nearest(place, farthest_bank_m);
  if (!bank) return std::nullopt;
  const Vec2 axis = (bank->b - bank->a) / distance(bank->a, bank->b);
  Section across = across_fairway(place, axis);
  Section along = across_fairway(place, to_chart({0, 1}, axis));
  if (along.width() < across.width()) std::swap(along, across);
  across.zone = &fairway;
  return along.width() > least_channel_aspect * across.width() ? std::optional(across) : std::nullopt;
}

const ZoneArea* ZoneMap::lane_nearest_to(Vec2 place) const {
  const ZoneArea* nearest = nullptr;
  double least = farthest_bank_m;
  for (const ZoneArea& zone : areas_) {
    const double gap = is_lane(zone.kind) ? zone.gap_to(place, least) : least;
    if (gap >= least) continue;
    least = gap;
    nearest = &zone;
  }
  return nearest;
}

}  // namespace searoom
