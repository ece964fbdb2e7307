// What the navigator does when it has no way to the goal, or none that is safe enough.

#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "pilot/navigator.hpp"

namespace searoom {
namespace {

/// In the supply vessel's seconds.
constexpr double emergency_outlook_s = 180;

}  // namespace

bool Planner::Navigator::prefers_refuge(Cycle& cycle) {
  if (!watch_.is_emergency()) return false;
  const double time = cycle.own.time_s;
  const Trajectory ahead =
      slice(vessel_, course_.trajectory, time, time + emergency_outlook_s * manoeuvre_scale(vessel_));
  const double to_beat = harm_of(ahead, cycle.surroundings).closeness - land_.clearance().safe_distance / 2;
  if (to_beat <= 0) return false;
  Refuge refuge = emergency_.find(cycle.actual, {}, cycle.surroundings);
  if (!refuge.harm.is_clear() || refuge.harm.closeness >= to_beat) return false;
  cycle.plan.search->trajectory.clear();
  cycle.has_new_refuge = true;
  adopt(cycle, std::move(refuge));
  return true;
}

void Planner::Navigator::take_refuge(Cycle& cycle) {
  std::optional<Refuge> kept;
  if (cycle.is_on_track && is_course_a_refuge_) kept = emergency_.assess(course_.trajectory, cycle.surroundings);
  // At the berth a disturbed ship is held to the berth itself, and not to where she happens to be.
  if (status_ == Status::arrived && !is_course_a_refuge_ && is_settling(cycle)) {
    const Leg& berth = router_.last_leg();
    kept = emergency_.assess(
        {{cycle.own.time_s,
          steady_state(vessel_, berth.to, unwrap(berth.heading.value_or(0), cycle.actual.state.heading_rad), 0)}},
        cycle.surroundings);
  }
  if (!kept || !kept->harm.is_clear()) {
    const bool can_go_on = cycle.is_on_track || (estimator_.is_disturbed() && !course_.trajectory.empty() &&
                                                 is_near(cycle.actual.state, course_.trajectory.front().state));
    Refuge found = emergency_.find(cycle.actual, can_go_on ? course_.trajectory : Trajectory{}, cycle.surroundings);
    if (!kept || found.harm < kept->harm) kept = std::move(found);
    cycle.has_new_refuge = true;
  }
  adopt(cycle, std::move(*kept));
}

void Planner::Navigator::adopt(Cycle& cycle, Refuge refuge) {
  is_refuge_clear_ = refuge.harm.is_clear();
  if (!is_refuge_clear_) watch_.raise_emergencies(cycle.surroundings.lookout, fix_of(cycle.actual));
  course_ = {std::move(refuge.trajectory), {}, land_.clearance().margin, {}};
  is_course_a_refuge_ = true;
}

}  // namespace searoom
