// Searching while she sails a passage that is safe for now: the Rethinking mode.

#include "model/trajectory.hpp"
#include "pilot/allowances.hpp"
#include "pilot/objection.hpp"
#include "pilot/replan.hpp"
#include "pilot/searching.hpp"
#include "route/leg_search.hpp"

namespace searoom {
namespace {

/// The lead for another try, after a search that ran out of time. None if the answer would come too late to be of use.
std::optional<double> next_lead(const Quest& quest, const Verdict& verdict, const Cycle& cycle) {
  if (quest.trigger != Trigger::rules && quest.trigger != Trigger::conflict) return std::nullopt;
  const double lead = quest.lead() > 0 ? longer_lead(cycle, quest.lead())
                                       : std::max(cycle.interval, usual_lead(cycle, time_to_trouble(verdict, cycle)));
  const bool is_of_use = lead < std::min(pressing_time(cycle.bridge.agility), duration_of(cycle.trajectory()) / 2);
  return is_of_use ? std::optional(lead) : std::nullopt;
}

/// She keeps her passage, whatever it breaks. If it is clear of every hull, that is better than a crash stop.
Sailing sail_on(const Sailing& mode, Trigger trigger, const Verdict& verdict, Cycle& cycle) {
  if (trigger == Trigger::rules && !verdict.contact) cycle.commitment.accepted = verdict;
  return {cycle.time(), trigger, Sailing::Search::failed, mode.is_outdated};
}

/// The most that the breaches of a new passage may cost, given the verdict on the old one.
double most_penalty(const Rethinking& mode, const Verdict& verdict, const Passage& found, const Cycle& cycle) {
  constexpr double worthwhile_share = 0.9;  // Rule 8: no needless changes.
  // New legs may bring breaches of their own, and a passage that must go is no standard.
  if (mode.quest.trigger == Trigger::next_leg || verdict.contact || mode.sailing.is_outdated) return infinity;
  // One that covers fewer legs is set against as much of the old.
  const Passage& old = cycle.commitment.passage;
  const std::size_t legs = found.marks.size();
  const double penalty =
      legs > 0 && legs < old.marks.size()
          ? verdict_on(slice(cycle.bridge.vessel, old.trajectory, cycle.time(), old.marks[legs - 1].time),
                       cycle.surroundings)
                .penalty
          : verdict.penalty;
  // Speed near land counts too, as it does in the search. But it buys no clearly worse breach towards a ship.
  const SafeSpeed& safe_speed = cycle.bridge.safe_speed;
  const double mended = safe_speed.avoidable_penalty(old.trajectory) - safe_speed.avoidable_penalty(found.trajectory);
  const double share = mode.quest.trigger == Trigger::new_chance ? worthwhile_share : 1;
  return std::clamp(share * penalty + mended / escape_weight, 0.0, as_bad_as(penalty));
}

Mode go_on(const Rethinking& mode, const Verdict& verdict, Cycle& cycle) {
  const Quest& quest = mode.quest;
  std::optional<Routing> routing = search_on(cycle, quest, allowance::search);
  if (!routing) return mode;
  Sailing sailing = sailing_on(cycle, quest, *routing);
  const bool is_unfinished = routing->status == Status::out_of_time;
  const bool is_extension = quest.trigger == Trigger::next_leg;
  const double most = most_penalty(mode, verdict, routing->passage, cycle);
  const Status found = take_answer(cycle, quest, std::move(*routing), most);
  sailing.is_outdated = is_extension && mode.sailing.is_outdated;
  if (found == Status::under_way) return sailing;
  // The traffic has changed under the search. The old objection stands, and is raised again in the next cycle.
  if (found == Status::out_of_time && !is_unfinished)
    return Sailing{cycle.time(), Trigger::retry, {}, mode.sailing.is_outdated};

  const std::optional<double> lead = is_unfinished ? next_lead(quest, verdict, cycle) : std::nullopt;
  if (!lead) return sail_on(mode.sailing, quest.trigger, verdict, cycle);
  cycle.plan.search.reset();
  return Rethinking{mode.sailing, begin_search(cycle, quest.trigger, *lead), verdict.penalty};
}

/// Whether something new has come up that cannot wait for the search.
bool is_overtaken(const Rethinking& mode, const Verdict& verdict, const Cycle& cycle) {
  const Quest& quest = mode.quest;
  if (!cycle.footing.is_on_track || !cycle.bridge.search.is_running() || cycle.time() > quest.due + same_time)
    return true;
  if (verdict.contact && is_pressing(verdict, cycle)) return true;
  if (quest.trigger == Trigger::conflict) return false;
  if (quest.trigger != Trigger::rules) return objection_to(verdict, mode.sailing, cycle).has_value();
  // The search is for breaches already. Only one that has grown, and comes before its answer could, ends it.
  return verdict.contact || (verdict.trouble_at < quest.due && is_clearly_worse(verdict.penalty, mode.penalty));
}

}  // namespace

Mode rethink(const Sailing& mode, Cycle& cycle, const Quest& quest, const Verdict& verdict) {
  return go_on({mode, quest, verdict.penalty}, verdict, cycle);
}

Mode act(const Rethinking& mode, Cycle& cycle) {
  const Verdict verdict = judge_passage(cycle);
  if (!is_overtaken(mode, verdict, cycle)) return go_on(mode, verdict, cycle);
  cycle.bridge.search.cancel();
  return act(mode.sailing, cycle);
}

}  // namespace searoom
