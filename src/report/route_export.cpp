#include "report/route_export.hpp"

#include "geometry/thinning.hpp"
#include "model/particulars.hpp"

namespace searoom {

Route route_along(const ScenarioFile& input, const Shore& shore, const Trajectory& trajectory,
                  std::optional<FrameWalk> from) {
  const Scenario& scenario = input.scenario;
  const double beam = beam_of(scenario.vessel);
  Polygon points;
  std::vector<double> room;
  for (const TimedState& row : trajectory) {
    points.push_back(row.state.position_m);
    room.push_back(shore.distance(points.back(), beam));
  }
  const auto is_clear = [&](std::size_t first, std::size_t last) {
    const double needed = 0.95 * std::ranges::min(std::span(room).subspan(first, last - first + 1));
    return shore.distance(Convex(Segment{points[first], points[last]}), beam) >= needed;
  };
  std::vector<std::size_t> kept = thinned(points, length_of(scenario.vessel) / (is_at_sea(scenario) ? 2 : 5), is_clear);
  kept.resize(std::max<std::size_t>(kept.size(), 2), kept.back());
  Route route{scenario.title, {}};
  FrameWalk walk = std::move(from).value_or(FrameWalk(input.frame));
  std::size_t walked = 0;
  for (std::size_t k = 0; k < kept.size(); ++k) {
    const TimedState& row = trajectory[kept[k]];
    const TimedState& before = trajectory[kept[k > 0 ? k - 1 : 0]];
    while (walked < kept[k]) walk.to(points[walked++]);
    RouteMark& mark = route.marks.emplace_back(RouteMark{walk.to(row.state.position_m).to_earth(row.state.position_m)});
    if (input.start_time) mark.time = *input.start_time + row.time_s;
    if (row.time_s > before.time_s)
      mark.speed_kn =
          std::max(0.1, distance(row.state.position_m, before.state.position_m) / (row.time_s - before.time_s) / knot);
  }
  return route;
}

}  // namespace searoom
