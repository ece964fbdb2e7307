#include "route/passage.hpp"

namespace searoom {

double Passage::speed_limit_at(double time) const {
  for (const Mark& mark : marks) {
    if (time <= mark.time) return mark.speed_limit;
  }
  return marks.empty() ? infinity : marks.back().speed_limit;
}

double Passage::free_until() const {
  double until = trajectory.front().time_s;
  for (const Mark& mark : marks) {
    if (mark.is_line) return until;
    until = std::max(until, mark.time);
  }
  return ends_on_line ? until : trajectory.back().time_s;
}

void Passage::delay(double seconds) {
  for (TimedState& sample : trajectory) sample.time_s += seconds;
  for (Mark& mark : marks) mark.time += seconds;
  if (yields_until) *yields_until += seconds;
}

bool Passage::settle_marks() {
  auto sample = trajectory.begin();
  for (Mark& mark : marks) {
    if (mark.is_reached) continue;
    sample = std::find_if(sample, trajectory.end(), [&](const TimedState& at) { return mark.is_near(at.state); });
    if (sample == trajectory.end()) return false;
    mark.time = std::max(mark.time, sample->time_s);
  }
  return true;
}

}  // namespace searoom
