#include "pilotage/passage_plan.hpp"

#include "pilotage/straightening.hpp"
#include "pilotage/way_search.hpp"

namespace searoom {
namespace {

/// In ship lengths: a leg that passes this near to a mark or a closed area leaves no room to wander,
constexpr double close_pass_lengths = 2;
/// and a zone that comes this near to a way may have shaped it.
constexpr double shaping_lengths = 5;
/// In a fairway with more lengths across than this, she has the room to steer from corner to corner.
constexpr double roomy_fairway_lengths = 25;

/// Whether the zone can make one way between the ends better than another.
bool has_say(const ZoneArea& zone, const Segment& ends) {
  const bool holds_an_end = zone.holds(ends.a) || zone.holds(ends.b);
  if (zone.kind == ZoneKind::caution || zone.kind == ZoneKind::inshore) return !holds_an_end;
  return zone.kind != ZoneKind::speed_limit || !(zone.holds(ends.a) && zone.holds(ends.b));
}

bool comes_near(const ZoneArea& zone, const Segment& run, double reach) {
  return zone.box.grown(reach).overlaps(bounds_of(std::array{run.a, run.b})) &&
         (zone.holds(run.a) || zone.edges.distance(Convex(run), reach) < reach);
}

bool is_shaped_by_zones(const Polygon& way, const ZoneRules& rules) {
  const double reach = shaping_lengths * rules.profile().length;
  for (std::size_t i = 1; i < way.size(); ++i) {
    const Segment run{way[i - 1], way[i]};
    const auto shapes = [&](const ZoneArea& zone) {
      return has_say(zone, {way.front(), way.back()}) && comes_near(zone, run, reach);
    };
    if (std::ranges::any_of(rules.map().areas(), shapes) ||
        rules.map().wrong_sides().bars().distance(Convex(run), reach) < reach)
      return true;
  }
  return false;
}

bool is_pilotage(const Segment& run, const ZoneRules& rules) {
  const ZoneMap& map = rules.map();
  const double length = rules.profile().length;
  const double close = close_pass_lengths * length;
  const auto is_narrow_fairway = [&](const ZoneArea& zone) {
    const double widest = std::max(roomy_fairway_lengths * length, rules.profile().fairways.widest);
    return zone.kind == ZoneKind::fairway && zone.breadth < widest && comes_near(zone, run, length);
  };
  return std::ranges::any_of(map.areas(), is_narrow_fairway) || map.closed().distance(Convex(run), close) < close ||
         map.wrong_sides().bars().distance(Convex(run), close) < close;
}

bool runs_along_route(const Segment& run, const ZoneRules& rules) {
  const Spot spot = rules.map().at(lerp(run.a, run.b, 0.5));
  const auto is_along = [&](const Section& lane) {
    return angle_between(run.b - run.a, lane.axis) <= rules.profile().lanes.along.with(reserve::none);
  };
  return spot.fairway || spot.in(ZoneKind::roundabout) != nullptr || std::ranges::any_of(spot.lanes, is_along);
}

}  // namespace

std::vector<PlannedLeg> passage_plan(const Segment& ends, std::optional<Vec2> first_course, double speed,
                                     const PilotBook& book, Meter& meter) {
  const ZoneRules& rules = book.zones;
  const ZoneMap& map = rules.map();
  if (map.empty() || book.shore.is_land(ends.a) || book.shore.is_land(ends.b)) return {};
  pilotage::Waters waters(ends, speed, book, meter);
  if (!map.may_reach(waters.extent())) return {};
  Polygon way = search_way(waters, first_course);
  while (way.empty() && !meter.is_stopped() && waters.refine()) way = search_way(waters, first_course);
  if (way.empty() || !(is_shaped_by_zones(way, rules) || is_shaped_by_zones({ends.a, ends.b}, rules))) return {};
  way = straightened(way, waters, first_course);
  std::vector<PlannedLeg> legs;
  for (std::size_t i = 1; i < way.size(); ++i) {
    const Segment run{way[i - 1], way[i]};
    legs.push_back({run.b, is_pilotage(run, rules), runs_along_route(run, rules)});
  }
  return legs;
}

}  // namespace searoom
