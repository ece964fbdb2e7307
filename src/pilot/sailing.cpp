// The Sailing mode: the body of the paper's Algorithm 1.

#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "pilot/replan.hpp"

namespace searoom {
namespace {

/// How often a sound passage is searched again, to lengthen it or to better it.
constexpr double reconsider_after_s = 30;
/// Two judgements of one breach may differ by this factor, and by about one step of the rules in a region.
constexpr double breach_growth = 1.1;
constexpr double breach_noise = 20;
/// Rule 8(d): a new report shows a pass that is closer than planned by this much cost.
constexpr double exposure_worth_a_search = 15;
/// A sound passage is given up only for one that saves this share of its cost (Rule 8: no needless changes).
constexpr double worth_a_change = 0.1;
/// While the helmsman closes the loop, the supply vessel's passage is improved only this often.
constexpr double disturbed_improvement_s = 10;

/// Why the passage can no longer be sailed, given its verdict on the newest predictions.
std::optional<Trigger> objection_to(const Verdict& verdict, const Sailing& mode, const Cycle& cycle) {
  if (verdict.contact) return Trigger::conflict;
  const Verdict& accepted = cycle.commitment.accepted;
  const double tolerated = accepted.penalty > 0 ? breach_growth * accepted.penalty + breach_noise : 0;
  const bool is_worse =
      mode.is_outdated || verdict.penalty > tolerated || verdict.exposure > accepted.exposure + exposure_worth_a_search;
  const bool is_pausing =
      mode.trigger == Trigger::rules && cycle.time() < mode.searched_at + cycle.bridge.router.scale().rules_pause;
  return is_worse && !is_pausing ? std::optional(Trigger::rules) : std::nullopt;
}

/// What has been sailed, or has cleared by itself, no longer excuses anything.
Verdict lesser_of(const Verdict& accepted, const Verdict& verdict) {
  Verdict lesser = verdict.penalty < accepted.penalty ? verdict : accepted;
  lesser.exposure = std::min(accepted.exposure, verdict.exposure);
  return lesser;
}

/// True if the commitment now has a better passage.
bool improve_passage(Cycle& cycle) {
  Bridge& bridge = cycle.bridge;
  Commitment& commitment = cycle.commitment;
  const auto& [start, is_on_track] = cycle.footing;
  const bool can_wait = cycle.is_disturbed() && is_on_track && !bridge.improver.is_new();
  const double interval = disturbed_improvement_s * manoeuvre_scale(bridge.vessel);
  if (can_wait && commitment.improved_at && cycle.time() < *commitment.improved_at + interval) return false;
  commitment.improved_at = cycle.time();
  auto step = bridge.improver.improve(commitment.passage, start.state, cycle.surroundings, is_on_track, cycle.deadline);
  if (!step) return false;
  cycle.plan.improvement = {step->has_converged, step->passage.has_value(), step->iterations};
  if (!step->passage) return false;
  commitment.passage = std::move(*step->passage);
  return true;
}

/// Searches the next legs of a long route.
Mode plan_further(const Sailing& mode, Cycle& cycle) {
  if (!cycle.bridge.router.leaves_time(cycle.commitment.passage)) return replan(cycle, Trigger::next_leg);
  if (cycle.time() < mode.searched_at + reconsider_after_s) return mode;
  search_on(cycle, Trigger::next_leg, cycle.commitment.passage);
  return Sailing{cycle.time(), Trigger::next_leg};
}

/// Looks for a clearly cheaper passage, if this one breaks a rule or the traffic has changed.
Mode reconsider(const Sailing& mode, Cycle& cycle) {
  const Bridge& bridge = cycle.bridge;
  if (cycle.time() < mode.searched_at + reconsider_after_s) return mode;
  if (cycle.commitment.accepted.is_lawful() && !bridge.watch.has_changed(cycle.situation, length_of(bridge.vessel)))
    return mode;
  const Verdict verdict = verdict_on(cycle.trajectory(), cycle.surroundings);
  const double cost = bridge.solver.cost(cycle.trajectory()) + verdict.cost + verdict.penalty;
  const double saving = std::min(worth_a_change * cost, bridge.router.scale().saving_enough);
  search_on(cycle, Trigger::new_chance, {{cycle.footing.start}}, cost - saving);
  return Sailing{cycle.time(), Trigger::new_chance};
}

}  // namespace

Mode act(const Sailing& mode, Cycle& cycle) {
  const Verdict verdict = verdict_on(cycle.trajectory(), cycle.surroundings);
  if (const auto trigger = objection_to(verdict, mode, cycle)) {
    Mode next = replan(cycle, *trigger);
    // If the search failed and she sails on, her passage is as outdated as it was.
    const bool is_kept = !cycle.plan.search || cycle.plan.search->trajectory.empty();
    if (auto* sailing = std::get_if<Sailing>(&next)) sailing->is_outdated = mode.is_outdated && is_kept;
    return next;
  }
  cycle.commitment.accepted = lesser_of(cycle.commitment.accepted, verdict);

  const bool is_improved = cycle.bridge.options.improve.enabled && improve_passage(cycle);
  if (!cycle.footing.is_on_track && !is_improved) return replan(cycle, Trigger::off_track);
  if (!cycle.bridge.router.is_long_enough(cycle.commitment.passage)) return plan_further(mode, cycle);
  return reconsider(mode, cycle);
}

}  // namespace searoom
