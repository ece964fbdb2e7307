#include "world/wrong_sides.hpp"

#include "world/zone_kinds.hpp"

namespace searoom {
namespace {

/// Marks farther apart than this do not belong to one reach of a channel.
constexpr double widest_gate_m = 1500;
/// A mark this near to a fairway marks its edge.
constexpr double edge_of_fairway_m = 150;
/// A mark that stands alone guards a danger this near.
constexpr double guarded_danger_m = 500;
/// A bar ends at land, or after this many widths of its gate, but at least this far out. Beyond it she is not using
/// the channel at all.
constexpr double bar_gates = 3;
constexpr double shortest_bar_m = 500;
/// Of a bar that ends in open water this share binds, since a ship that rounds its end cuts the corner.
constexpr double binding_share = 0.75;

/// The nearest other mark of that kind within reach.
std::optional<Vec2> neighbour_of(Vec2 place, ZoneKind kind, std::span<const Zone> zones, const Shore& land) {
  std::optional<Vec2> nearest;
  for (const Zone& other : zones) {
    if (other.kind != kind || other.outline.front() == place) continue;
    const Vec2 there = other.outline.front();
    const bool is_nearer = distance(there, place) < (nearest ? distance(*nearest, place) : widest_gate_m);
    // A beacon may stand on the edge of its shoal, so only the middle of the way must be water.
    if (is_nearer && !land.is_crossed_by({lerp(place, there, 0.25), lerp(place, there, 0.75)})) nearest = there;
  }
  return nearest;
}

Vec2 unit_towards(Vec2 way) { return direction(bearing_of(way)); }

/// The unit vector from a mark away from the fairway whose edge it marks.
std::optional<Vec2> away_from_fairway(Vec2 place, std::span<const ZoneArea> areas, const Shore& banks) {
  constexpr double probe_m = 2;
  const std::optional<Segment> bank = banks.nearest(place, edge_of_fairway_m);
  if (!bank) return std::nullopt;
  const Vec2 aside = to_chart({0, 1}, unit_towards(bank->b - bank->a));
  const Vec2 probe = lerp(bank->a, bank->b, 0.5) + probe_m * aside;
  const bool is_fairway = std::ranges::any_of(
      areas, [&](const ZoneArea& zone) { return zone.kind == ZoneKind::fairway && zone.holds(probe); });
  return is_fairway ? -aside : aside;
}

/// The same from the marks of the other hand. Where the marks are staggered, those of its own give the channel's line.
Vec2 away_from_gate(Vec2 place, Vec2 opposite, std::optional<Vec2> fellow) {
  constexpr double least_sine = 0.2;  // Nearer to that line than this, the opposite mark tells no side of it.
  const Vec2 away = unit_towards(place - opposite);
  if (!fellow) return away;
  const Vec2 aside = to_chart({0, 1}, unit_towards(*fellow - place));
  const double sine = dot(aside, away);
  return std::abs(sine) < least_sine ? away : std::copysign(1.0, sine) * aside;
}

}  // namespace

WrongSides::WrongSides(std::span<const Zone> zones, std::span<const ZoneArea> areas, const Shore& fairway_banks,
                       const Shore& land) {
  Chart lines;
  for (std::size_t i = 0; i < zones.size(); ++i) {
    const Zone& mark = zones[i];
    if (!is_mark(mark.kind)) continue;
    const Vec2 place = mark.outline.front();
    const bool is_port = mark.kind == ZoneKind::port_mark;
    const auto opposite = neighbour_of(place, is_port ? ZoneKind::starboard_mark : ZoneKind::port_mark, zones, land);
    // The surest sign first. With none at all, the mark is only an obstacle.
    std::optional<Vec2> away;
    if (mark.direction_rad) away = direction(*mark.direction_rad + (is_port ? -pi : pi) / 2);
    if (!away) away = away_from_fairway(place, areas, fairway_banks);
    if (!away && opposite) away = away_from_gate(place, *opposite, neighbour_of(place, mark.kind, zones, land));
    if (const auto danger = away ? std::nullopt : land.nearest(place, guarded_danger_m))
      away = unit_towards(closest_on(*danger, place) - place);
    if (!away || land.is_land(place)) continue;

    const double gate = opposite ? std::abs(dot(*opposite - place, *away)) : 0;
    const double longest = std::max(shortest_bar_m, bar_gates * gate);
    double length = land.run_from(place, *away, longest);
    // It must not reach into another channel.
    const double own_edge = std::min(length, edge_of_fairway_m);
    length = own_edge + fairway_banks.run_from(place + own_edge * *away, *away, length - own_edge);
    all_.push_back({{place, place + length * *away}, i, std::min(length, binding_share * longest)});
    lines.areas.push_back({{place, all_.back().line.b}});
  }
  bars_ = Shore(std::move(lines));
}

const WrongSides::Bar* WrongSides::crossed_by(const Segment& run) const {
  if (!bars_.is_crossed_by(run)) return nullptr;
  const auto found = std::ranges::find_if(all_, [&](const Bar& bar) { return crosses(run, bar.line); });
  return found == all_.end() ? nullptr : &*found;
}

const WrongSides::Bar* WrongSides::broken_by(const Segment& run) const {
  const Bar* bar = crossed_by(run);
  if (bar == nullptr) return nullptr;
  const Vec2 end = bar->line.a + bar->binding_m * unit_towards(bar->line.b - bar->line.a);
  return crosses(run, {bar->line.a, end}) ? bar : nullptr;
}

}  // namespace searoom
