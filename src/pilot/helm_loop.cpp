#include "pilot/helm_loop.hpp"

#include "model/running_cost.hpp"
#include "model/trajectory.hpp"
#include "pilot/footing.hpp"
#include "pilot/refuge.hpp"
#include "pilot/replan.hpp"

namespace searoom {
namespace {

/// Whether the passage ends on a heading that the helmsman must hold.
bool ends_on_heading(const Mode& mode, const Cycle& cycle) {
  constexpr double at_berth_m = 1;  // A refuge that ends farther off has left the berth.
  const Router& router = cycle.bridge.router;
  const Passage& passage = cycle.commitment.passage;
  if (std::holds_alternative<Arrived>(mode)) {
    const Leg& last = router.last_leg();
    return last.is_berth() && distance(passage.trajectory.back().state.position_m, last.to) < at_berth_m;
  }
  return status_of(mode) == Status::under_way && passage.marks.size() == router.legs_left() &&
         !passage.free_end.heading;
}

/// Sets the plan's reference. False unless it is clear of land and ships.
bool take_helm(const Mode& mode, Cycle& cycle, const Conditions& conditions, double interval) {
  Bridge& bridge = cycle.bridge;
  const Orders orders{cycle.commitment.passage, cycle.commitment.refuge || bridge.watch.is_emergency(),
                      ends_on_heading(mode, cycle), interval};
  Trajectory head = bridge.helmsman.steer(cycle.situation.own, conditions, orders, cycle.surroundings, cycle.deadline);
  if (!std::isfinite(limit_use(bridge.vessel, bridge.solver.channels(), head))) {
    cycle.plan.reference = cycle.trajectory();
    return false;
  }
  // Beyond twice the head's length the reference is the passage itself, which has been checked.
  const double until = start_time(head) + 2 * duration_of(head);
  cycle.plan.reference = bridge.helmsman.rejoined(std::move(head), cycle.trajectory());
  const Harm harm = harm_of(slice(bridge.vessel, cycle.plan.reference, cycle.time(), until), cycle.surroundings);
  // The least gap has this much to spare beyond the hull gap itself.
  const double spare = gap_resolution + bridge.options.own_errors.position_m;
  return !harm.grounds && harm.impact == 0 && harm.intrusion <= spare;
}

}  // namespace

Steering keep_to_passage(Mode mode, Cycle& cycle, const Conditions& conditions, double interval) {
  if (take_helm(mode, cycle, conditions, interval)) return {mode, true};

  const bool has_started_afresh = cycle.plan.search && !cycle.footing.is_on_track;
  if (status_of(mode) == Status::under_way && !has_started_afresh) {
    mode = replan(cycle, Trigger::conflict);
    if (take_helm(mode, cycle, conditions, interval)) return {mode, true};
  }

  if (status_of(mode) == Status::under_way) {
    mode = Waiting{Status::waiting, shortest_pause_s, cycle.time() + shortest_pause_s};
  } else if (cycle.has_new_refuge) {
    return {mode, false};
  }
  leave_track(cycle);
  take_refuge(cycle);
  return {mode, take_helm(mode, cycle, conditions, interval)};
}

}  // namespace searoom
