#include "report/taken_places.hpp"

#include <fmt/core.h>

#include "report/words.hpp"

namespace searoom {

std::string in_words(const Scenario& scenario, const TakenRecord& taken) {
  const auto ship =
      std::ranges::find(scenario.ships, taken.target, [](const ScriptedShip& one) { return one.truth().id; });
  const std::string name = ship != scenario.ships.end() ? ship->name() : fmt::format("ship {}", taken.target);
  if (taken.waypoint < scenario.goal.via.size()) {
    return fmt::format("{} {} was taken by {}: passed {:.0f} m off",
                       ends_given_leg(scenario, taken.waypoint) ? "Waypoint" : "A point of leg",
                       leg_number(scenario, taken.waypoint), name, taken.distance_m);
  }
  return fmt::format("The {} was taken by {}: waited {:.0f} m off from {} to {}",
                     scenario.goal.speed_mps == 0 ? "berth" : "goal", name, taken.distance_m, clock_time(taken.from_s),
                     clock_time(taken.to_s));
}

Json taken_places_json(const Scenario& scenario, const Voyage& voyage) {
  Json list = Json::array();
  for (const TakenRecord& taken : voyage.taken_places) {
    list.push_back({{"waypoint", leg_number(scenario, taken.waypoint)},
                    {"is_goal", taken.waypoint >= scenario.goal.via.size()},
                    {"target", taken.target},
                    {"distance_m", rounded(taken.distance_m, 1)},
                    {"from_s", rounded(taken.from_s, 3)},
                    {"to_s", rounded(taken.to_s, 3)},
                    {"text", in_words(scenario, taken)}});
  }
  return list;
}

}  // namespace searoom
