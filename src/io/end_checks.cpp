#include "io/end_checks.hpp"

#include <fmt/core.h>

#include "model/trajectory.hpp"
#include "route/legs.hpp"
#include "route/scale.hpp"

namespace searoom {

void check_ends(const ScenarioFile& input, const std::optional<ChartFile>& /*chart*/, const Field& start,
                const std::vector<Field>& waypoints) {
  const Scenario& scenario = input.scenario;
  const Shore shore(scenario.chart);
  const LandCheck land = land_check_for(shore, scenario.options, scenario.vessel);
  const auto fault = [&](Vec2 centre) {
    const GeoPoint point = input.frame.to_earth(centre);
    const auto kind = shore.kind_at(centre);
    if (!kind) return std::string("puts the hull on land or another no-go area");
    constexpr std::array words{"is on land", "is in water that is too shallow", "is on a hazard",
                               "is outside the charts"};
    const bool may_be_swapped = kind == AreaKind::unknown && std::abs(point.lon) <= 90;
    return fmt::format("{}{}", words.at(static_cast<std::size_t>(*kind)), may_be_swapped ? swapped_hint : "");
  };
  if (land.gap(fix_of({0, scenario.start})) == 0) start.fail(fmt::format("the start {}", fault({})));
  const Goal& goal = scenario.goal;
  const double reach = waypoint_reach(scenario.vessel, room_for(scenario.options, shore));
  for (std::size_t i = 0; i < goal.via.size(); ++i) {
    if (!ends_given_leg(scenario, i)) continue;
    const Vec2 point = goal.via[i].position_m;
    if (!shore.is_land(point) || shore.distance(point, reach) < 0.8 * reach) continue;
    waypoints[leg_number(scenario, i)]["position"].fail("the waypoint is too far inland to be passed");
  }
  if (is_goal_blocked(goal, land)) {
    waypoints.back()["position"].fail(
        fmt::format("the {} {}", goal.speed_mps == 0 ? "berth (the goal)" : "goal", fault(goal.position_m)));
  }
}

}  // namespace searoom
