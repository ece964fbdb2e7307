// The Sailing mode: the body of the paper's Algorithm 1.

#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "pilot/allowances.hpp"
#include "pilot/objection.hpp"
#include "pilot/replan.hpp"
#include "pilot/searching.hpp"

namespace searoom {
namespace {

/// A sound passage is given up only for one that saves this share of its cost (Rule 8: no needless changes).
constexpr double worth_a_change = 0.1;
/// A lawful but roundabout passage is searched again this often.
constexpr double roundabout_pause_s = 90;
/// While the helmsman closes the loop, the supply vessel's passage is improved only this often.
constexpr double disturbed_improvement_s = 10;

/// What has been sailed, or has cleared by itself, no longer excuses anything.
Verdict lesser_of(const Verdict& accepted, const Verdict& verdict) {
  Verdict lesser = verdict.penalty < accepted.penalty ? verdict : accepted;
  lesser.exposure = std::min(accepted.exposure, verdict.exposure);
  return lesser;
}

/// True if the commitment now has a better passage.
bool improve_passage(Cycle& cycle, bool is_urgent) {
  Bridge& bridge = cycle.bridge;
  Commitment& commitment = cycle.commitment;
  const auto& [start, is_on_track] = cycle.footing;
  const bool can_wait = cycle.is_disturbed() && is_on_track && !bridge.improver.is_new() && !is_urgent;
  const double interval = disturbed_improvement_s * manoeuvre_scale(bridge.vessel);
  if (can_wait && commitment.improved_at && cycle.time() < *commitment.improved_at + interval) return false;
  commitment.improved_at = cycle.time();
  bridge.budget.allow_until(allowance::improvement);
  auto step = bridge.improver.improve(commitment.passage, start.state, cycle.surroundings, is_on_track);
  if (!step) return false;
  cycle.plan.improvement = {step->has_converged, step->passage.has_value(), step->iterations};
  if (!step->passage) return false;
  commitment.passage = std::move(*step->passage);
  return true;
}

/// Searches the next legs of a long route, if it is time to.
std::optional<Mode> plan_further(const Sailing& mode, const Verdict& verdict, Cycle& cycle) {
  if (!cycle.bridge.router.leaves_time(cycle.commitment.passage)) return replan(cycle, Trigger::next_leg);
  if (cycle.time() < mode.searched_at + reconsider_after_s) return std::nullopt;
  return rethink(mode, cycle, begin_extension(cycle), verdict);
}

/// What a way on from that many seconds ahead must cost less than, to be worth the change.
double cost_to_beat(double lead, const Verdict& verdict, const Cycle& cycle) {
  const Bridge& bridge = cycle.bridge;
  const std::vector<Fix> fixes = fixes_of(cycle.trajectory());
  const double cost = bridge.zones.penalty({fixes}, reserve::none) + bridge.solver.cost(cycle.trajectory()) +
                      bridge.stream.added_cost({fixes}) + verdict.cost +
                      bridge.safe_speed.avoidable_penalty(cycle.trajectory());
  const double saving = std::min(worth_a_change * cost, bridge.router.scale().saving_enough);
  const Trajectory head = slice(bridge.vessel, cycle.trajectory(), cycle.time(), cycle.time() + lead);
  const std::vector<Fix> head_fixes = fixes_of(head);
  return cost - saving - bridge.solver.cost(head) - bridge.stream.added_cost({head_fixes}) -
         verdict_on(head, cycle.surroundings).cost;
}

/// Whether other ships send her far out of her way at sea. A search seldom finds the best of such ways at once, and the
/// duties that forced it may since have lapsed.
bool is_roundabout(const Cycle& cycle) {
  constexpr double most_direct_times = 1.25;
  const Passage& passage = cycle.commitment.passage;
  if (!cycle.bridge.router.first_leg().is_offshore || cycle.situation.ships.empty()) return false;
  double direct = 0;
  Vec2 from = cycle.footing.start.state.position_m;
  for (const Passage::Mark& mark : passage.marks) {
    if (mark.is_fine) return false;
    direct += distance(from, mark.waypoint) / mark.speed_limit;
    from = mark.waypoint;
  }
  return duration_of(passage.trajectory) > most_direct_times * direct + reconsider_after_s;
}

/// Begins a search if she gives way on a line that may be clear by now, or is to wait for a goal that has come free.
std::optional<Quest> chance_to_resume(const Sailing& mode, Cycle& cycle) {
  const Passage& passage = cycle.commitment.passage;
  const double lead = usual_lead(cycle);
  const bool is_due = cycle.time() >= mode.searched_at + reconsider_after_s && cycle.commitment.accepted.is_lawful();
  if (!is_due || 2 * lead > duration_of(passage.trajectory)) return std::nullopt;
  if (passage.waits_for_goal && !cycle.bridge.router.is_goal_taken(cycle.surroundings, end_time(passage.trajectory)))
    return begin_search(cycle, Trigger::new_chance, thorough_lead(cycle));
  if (passage.yields_until > cycle.time() + lead) return begin_search(cycle, Trigger::new_chance, lead, infinity);
  return std::nullopt;
}

/// Looks for a clearly cheaper passage, if this one was found in haste, breaks a rule or is roundabout, or if the
/// traffic has changed.
std::optional<Mode> reconsider(const Sailing& mode, const Verdict& verdict, Cycle& cycle) {
  const Bridge& bridge = cycle.bridge;
  const bool is_lawful = cycle.commitment.accepted.is_lawful();
  if (const auto chance = chance_to_resume(mode, cycle)) return rethink(mode, cycle, *chance, verdict);
  // A line is not weighed by its cost.
  if (is_lawful && (bridge.router.first_leg().line || cycle.commitment.passage.waits_for_goal)) return std::nullopt;
  if (mode.search != Sailing::Search::hasty) {
    if (cycle.time() < mode.searched_at + reconsider_after_s) return std::nullopt;
    Commitment& commitment = cycle.commitment;
    commitment.is_too_fast = commitment.is_too_fast && bridge.safe_speed.avoidable_penalty(cycle.trajectory()) > 0;
    const bool has_changed = bridge.watch.has_changed(cycle.situation, length_of(bridge.vessel));
    const bool is_due = cycle.time() >= mode.searched_at + roundabout_pause_s && is_roundabout(cycle);
    if (is_lawful && !has_changed && !cycle.commitment.is_too_fast && !is_due) return std::nullopt;
  }
  // A way that keeps the rules is hard to find, or she would have it. Its search gets longer, unless the breach is
  // soon.
  const bool is_hard = (!is_lawful || cycle.commitment.is_too_fast) && !is_pressing(verdict, cycle);
  const double lead = is_hard ? longer_lead(cycle, thorough_lead(cycle)) : thorough_lead(cycle);
  if (2 * lead > duration_of(cycle.trajectory())) return std::nullopt;
  // Any way that breaks the rules less is worth the change, whatever it costs.
  Quest quest = begin_search(cycle, Trigger::new_chance, lead,
                             is_lawful ? std::optional(cost_to_beat(lead, verdict, cycle)) : std::nullopt);
  quest.is_thorough = mode.search == Sailing::Search::hasty;
  return rethink(mode, cycle, quest, verdict);
}

/// Whether the last search was for the same objection, and too lately for another to find anything else.
bool is_pausing(const Sailing& mode, Trigger trigger, const Cycle& cycle) {
  const bool is_barred = trigger == Trigger::conflict && mode.search == Sailing::Search::failed;
  const double pause = is_barred ? reconsider_after_s : cycle.bridge.router.scale().rules_pause;
  return mode.trigger == trigger && cycle.time() < mode.searched_at + pause;
}

/// Searches from where she is if the trouble presses, and otherwise from a point ahead.
Mode answer(Trigger trigger, const Verdict& verdict, const Sailing& mode, Cycle& cycle) {
  const bool presses = is_pressing(verdict, cycle);
  if (!cycle.footing.is_on_track || (presses && verdict.contact)) return replan(cycle, trigger);
  const double lead = presses ? 0 : usual_lead(cycle, time_to_trouble(verdict, cycle));
  const bool leaves_enough = 2 * lead < duration_of(cycle.trajectory());
  return rethink(mode, cycle, begin_search(cycle, trigger, leaves_enough ? lead : 0), verdict);
}

}  // namespace

Mode act(const Sailing& mode, Cycle& cycle) {
  // Her passage may have been put off so long that it meets a closed tidal area.
  if (!keeps_tide(cycle.trajectory(), cycle.surroundings, 0)) return replan(cycle, Trigger::off_track);
  const Verdict verdict = judge_passage(cycle);
  if (const auto trigger = objection_to(verdict, mode, cycle)) {
    const bool cannot_wait = verdict.contact && (is_pressing(verdict, cycle) || !cycle.footing.is_on_track);
    if (cannot_wait || !is_pausing(mode, *trigger, cycle)) return answer(*trigger, verdict, mode, cycle);
    if (verdict.contact) return mode;
  }
  cycle.commitment.accepted = lesser_of(cycle.commitment.accepted, verdict);

  // A search needs the cycle's budget, so it comes in place of the improvement. Slowing for land cannot wait for it.
  const Bridge& bridge = cycle.bridge;
  const bool improves = bridge.options.improve.enabled;
  const bool mends = improves && bridge.improver.can_mend(cycle.commitment.passage, bridge.safe_speed);
  if (cycle.footing.is_on_track && !mends) {
    const bool is_long_enough = bridge.router.is_long_enough(cycle.commitment.passage);
    const auto next = is_long_enough ? reconsider(mode, verdict, cycle) : plan_further(mode, verdict, cycle);
    if (next) return *next;
  }
  const bool is_improved = improves && improve_passage(cycle, mends);
  return cycle.footing.is_on_track || is_improved ? mode : replan(cycle, Trigger::off_track);
}

}  // namespace searoom
