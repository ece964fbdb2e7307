#include "pilot/helm_loop.hpp"

#include "model/running_cost.hpp"
#include "model/trajectory.hpp"
#include "pilot/allowances.hpp"
#include "pilot/footing.hpp"
#include "pilot/objection.hpp"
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

/// What the helmsman makes of the orders, joined to the rest of the passage.
struct Helmed {
  Trajectory reference;
  Harm harm{};
  bool is_clear = false;  ///< Of land and ships.
  double penalty = 0;     ///< For the rules that it breaks before it is back on the passage,
  double until = 0;       ///< which is at this time.
};

Helmed judged(Trajectory head, const Cycle& cycle) {
  const Bridge& bridge = cycle.bridge;
  if (!std::isfinite(limit_use(bridge.vessel, bridge.solver.channels(), head)))
    return {cycle.trajectory(), {.grounds = true}};
  // Beyond twice the head's length the reference is the passage itself, which has been checked.
  const double until = start_time(head) + 2 * duration_of(head);
  Trajectory reference = bridge.helmsman.rejoined(std::move(head), cycle.trajectory());
  const Trajectory start = slice(bridge.vessel, reference, cycle.time(), until);
  const Harm harm = harm_of(start, cycle.surroundings, bridge.vessel);
  // The least gap has this much to spare beyond the hull gap itself.
  const double spare = gap_resolution + bridge.options.own_errors.position_m;
  return {std::move(reference), harm, !harm.grounds && harm.impact == 0 && harm.intrusion <= spare,
          verdict_on(start, cycle.surroundings).penalty, until};
}

Helmed follow(const Orders& orders, Cycle& cycle, const Conditions& conditions) {
  Bridge& bridge = cycle.bridge;
  bridge.budget.allow_until(allowance::helmsman,
                            bridge.budget.has_deadline() ? allowance::least_helm : allowance::whole_helm);
  return judged(bridge.helmsman.steer(cycle.situation.own, conditions, orders, cycle.surroundings), cycle);
}

/// Whether the helmsman's own part breaks the rules more than the passage does.
bool adds_breach(const Helmed& helmed, const Cycle& cycle) {
  if (helmed.penalty == 0) return false;
  const Trajectory planned = slice(cycle.bridge.vessel, cycle.trajectory(), cycle.time(), helmed.until);
  return is_clearly_worse(helmed.penalty, verdict_on(planned, cycle.surroundings).penalty);
}

/// Sets the plan's reference. False unless it is clear of land and ships.
bool take_helm(const Mode& mode, Cycle& cycle, const Conditions& conditions) {
  Orders orders{cycle.commitment.passage, cycle.commitment.refuge || cycle.bridge.watch.is_emergency(),
                ends_on_heading(mode, cycle), cycle.interval};
  Helmed helmed = follow(orders, cycle, conditions);
  if (helmed.is_clear && !orders.is_urgent && adds_breach(helmed, cycle)) {
    // The passage keeps a reserve on every rule, so keeping closer to it mends that.
    orders.is_urgent = true;
    Helmed closer = follow(orders, cycle, conditions);
    if (closer.is_clear && closer.penalty < helmed.penalty) helmed = std::move(closer);
  }
  if (cycle.commitment.refuge && (!helmed.harm.is_clear() || helmed.harm.hazard > 0)) {
    // A refuge uses all the power that she has. The helmsman spares it, and lets her heading go.
    Helmed as_planned = judged(cycle.bridge.helmsman.by_its_thrust(cycle.situation.own, conditions, orders), cycle);
    if (as_planned.harm < helmed.harm) helmed = std::move(as_planned);
  }
  const bool falls_short = cycle.commitment.refuge && !helmed.is_clear;
  cycle.commitment.as_steered = falls_short ? std::optional(helmed.harm) : std::nullopt;
  cycle.plan.reference = std::move(helmed.reference);
  return helmed.is_clear;
}

}  // namespace

Steering keep_to_passage(Mode mode, Cycle& cycle, const Conditions& conditions) {
  if (take_helm(mode, cycle, conditions)) return {mode, true};

  const bool has_started_afresh = cycle.plan.search && !cycle.footing.is_on_track;
  if (status_of(mode) == Status::under_way && !has_started_afresh) {
    mode = replan(cycle, Trigger::conflict);
    if (take_helm(mode, cycle, conditions)) return {mode, true};
  }

  if (status_of(mode) == Status::under_way) {
    mode = Waiting{Status::waiting, shortest_pause_s, cycle.time() + shortest_pause_s};
  } else if (cycle.has_new_refuge) {
    return {mode, false};
  }
  leave_track(cycle);
  take_refuge(cycle);
  return {mode, take_helm(mode, cycle, conditions)};
}

}  // namespace searoom
