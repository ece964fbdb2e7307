#include "improve/course.hpp"

#include "model/trajectory.hpp"

namespace searoom {

double Course::speed_limit_at(double time) const {
  for (const Mark& mark : marks) {
    if (time <= mark.time) return mark.speed_limit;
  }
  return marks.empty() ? infinity : marks.back().speed_limit;
}

bool Course::settle_marks() {
  auto sample = trajectory.begin();
  for (Mark& mark : marks) {
    if (mark.is_reached) continue;
    sample = std::find_if(sample, trajectory.end(), [&](const TimedState& at) { return mark.is_near(at.state); });
    if (sample == trajectory.end()) return false;
    mark.time = std::max(mark.time, sample->time_s);
  }
  return true;
}

Conduct conduct_of(const Trajectory& trajectory, const Surroundings& surroundings, double caution) {
  if (surroundings.lookout.ships().empty()) return {};
  const std::vector<Fix> fixes = fixes_of(trajectory);
  Encounters encounters = surroundings.encounters;
  return surroundings.lookout.follow({fixes}, encounters, caution);
}

}  // namespace searoom
