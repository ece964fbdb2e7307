#include "sim/scenario.hpp"

#include "rules/profile.hpp"

namespace searoom {

bool is_at_sea(const Scenario& scenario) {
  const Shore shore(scenario.chart);
  const Room room = room_for(scenario.options, shore);
  return room.at(scenario.start.position_m, nautical_mile) == nautical_mile &&
         room.at(scenario.goal.position_m, nautical_mile) == nautical_mile;
}

std::vector<Waypoint> route_of(const Scenario& scenario) {
  std::vector<Waypoint> route = scenario.goal.via;
  route.push_back({scenario.goal.position_m, scenario.goal.speed_limit_mps});
  return route;
}

std::size_t leg_number(const Scenario& scenario, std::size_t leg) {
  return scenario.leg_numbers.empty() ? leg + 1 : scenario.leg_numbers[leg];
}

bool ends_given_leg(const Scenario& scenario, std::size_t leg) {
  return leg == scenario.goal.via.size() || leg_number(scenario, leg) != leg_number(scenario, leg + 1);
}

double direct_passage(const Scenario& scenario) {
  double duration = 0;
  Vec2 from = scenario.start.position_m;
  for (const auto& [to, limit] : route_of(scenario)) {
    duration += distance(from, to) / std::min(scenario.vessel.max_speed_mps, limit.value_or(infinity));
    from = to;
  }
  return duration;
}

double time_allowed(const Scenario& scenario, double passage) {
  constexpr double passages = 5;
  constexpr double waits = 2;
  return passages * passage + waits * scenario.patience_s;
}

double longest_voyage(const Scenario& scenario) {
  constexpr double tidal_day_s = 25 * 3600;  // The higher of the two high waters comes once in it.
  return time_allowed(scenario, direct_passage(scenario)) + tidal_day_s;
}

}  // namespace searoom
