#include "improve/course.hpp"

#include "vessel/trajectory.hpp"

namespace searoom {

double Course::speed_limit_at(double time) const {
  for (const Mark& mark : marks) {
    if (time <= mark.time) return mark.speed_limit;
  }
  return marks.empty() ? infinity : marks.back().speed_limit;
}

bool Course::passes_waypoints() const {
  return std::ranges::all_of(marks, [&](const Mark& mark) {
    return std::ranges::any_of(trajectory, [&](const TimedState& sample) {
      return distance(sample.state.position_m, mark.waypoint) <= mark.reach;
    });
  });
}

Conduct conduct_of(const Trajectory& trajectory, const Surroundings& surroundings, double caution) {
  if (surroundings.lookout.ships().empty()) return {};
  const std::vector<Fix> fixes = fixes_of(trajectory);
  Encounters encounters = surroundings.encounters;
  return surroundings.lookout.follow({fixes}, encounters, caution);
}

}  // namespace searoom
