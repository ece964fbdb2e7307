#pragma once

#include "support.hpp"

namespace searoom::test {

inline Zone zone_over(ZoneKind kind, Vec2 low, Vec2 high) { return {kind, block(low, high).outline}; }

inline Zone lane_over(Vec2 low, Vec2 high, double flow_deg) {
  return {.kind = ZoneKind::lane, .outline = block(low, high).outline, .direction_rad = flow_deg * degree};
}

/// The supply vessel from the origin, with the room that the chart shows.
inline Scenario passage_among(std::vector<Zone> zones, Vec2 goal) {
  Scenario scenario = passage_to(goal);
  scenario.options.waters = Waters::by_room;
  scenario.chart.zones = std::move(zones);
  return scenario;
}

/// A scheme across the way north: eastbound from 800 m, and westbound from 1,500 to 2,000 m.
inline std::vector<Zone> scheme_ahead() {
  return {lane_over({800, -9000}, {1300, 9000}, 90), zone_over(ZoneKind::separation, {1300, -9000}, {1500, 9000}),
          lane_over({1500, -9000}, {2000, 9000}, 270)};
}

}  // namespace searoom::test
