// Searching when she has no passage that she can go on sailing, and the HoldingOn mode.

#include "pilot/replan.hpp"

#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "pilot/allowances.hpp"
#include "pilot/footing.hpp"
#include "pilot/refuge.hpp"
#include "pilot/searching.hpp"

namespace searoom {
namespace {

/// The wait doubles with each search that fails, up to this.
constexpr double longest_pause_s = 64;
/// A trajectory that passes this near to the start of a search, with the thrusters set this nearly alike, is still the
/// one that the search was begun for.
constexpr double same_place_m = 1e-3;
constexpr double same_setting = 1e-4;

Mode wait_after(Status failure, double last_pause, const Cycle& cycle) {
  const double pause =
      is_dead_end(failure) ? longest_pause_s : std::clamp(2 * last_pause, shortest_pause_s, longest_pause_s);
  return Waiting{failure, pause, cycle.time() + pause};
}

bool is_in_danger(const Cycle& cycle) {
  return cycle.bridge.watch.is_emergency() || !cycle.commitment.refuge.value_or(Harm{}).is_clear();
}

/// How soon a search from a refuge must give its answer.
double lead_in_refuge(const Cycle& cycle) {
  return std::max(cycle.interval, usual_lead(cycle, is_in_danger(cycle) ? 0 : infinity));
}

/// Without a deadline a refuge has an allowance of its own, so the search need not give way to it.
double search_share(const Cycle& cycle) {
  const bool gives_way = is_in_danger(cycle) && cycle.bridge.budget.has_deadline();
  return gives_way ? allowance::search_in_danger : allowance::search_without_passage;
}

/// The lead after a search that found nothing in time. In changing traffic a very long one would look at the past.
double lead_after(const Quest& quest, const Cycle& cycle) {
  constexpr double longest_among_ships_s = 240;
  const bool has_changed = cycle.bridge.watch.has_changed(cycle.situation, length_of(cycle.bridge.vessel));
  return std::min(longer_lead(cycle, quest.lead()), has_changed ? longest_among_ships_s : infinity);
}

/// Begins a search from a point ahead on her refuge, unless that runs aground.
Mode search_ahead(Cycle& cycle, Trigger trigger, double lead, double last_pause) {
  cycle.plan.search.reset();
  if (cycle.commitment.refuge.value_or(Harm{}).grounds) return wait_after(Status::waiting, 0, cycle);
  return HoldingOn{begin_search(cycle, trigger, lead), last_pause};
}

bool is_on_the_way(const Quest& quest, const Cycle& cycle) {
  const Trajectory& trajectory = cycle.trajectory();
  const State then = state_at(cycle.bridge.vessel, trajectory, std::min(quest.due, end_time(trajectory)));
  const auto is_set_alike = [&](const Channel& channel) {
    return std::abs(channel.of(then) - channel.of(quest.from)) < same_setting;
  };
  return cycle.bridge.search.is_running() && cycle.footing.is_on_track && cycle.time() <= quest.due + same_time &&
         distance(then.position_m, quest.from.position_m) < same_place_m &&
         std::ranges::all_of(cycle.bridge.solver.channels(), is_set_alike);
}

}  // namespace

Mode replan(Cycle& cycle, Trigger trigger, double last_pause) {
  if (trigger == Trigger::conflict || trigger == Trigger::new_goal) {
    cycle.bridge.watch.raise_emergencies(cycle.surroundings.lookout, fix_of(cycle.situation.own));
  }
  if (cycle.is_disturbed() && (trigger == Trigger::conflict || trigger == Trigger::off_track)) leave_track(cycle);

  const Quest quest = begin_search(cycle, trigger, 0);
  Routing routing = search_on(cycle, quest, search_share(cycle)).value_or(Routing{Status::out_of_time});
  // The first thing that a moment's search comes up with is taken only if she cannot wait.
  const bool is_rash = routing.is_hasty && !cycle.bridge.search.has_fair_answer();
  if (is_rash && trigger != Trigger::conflict && can_hold_on(cycle)) routing = {Status::out_of_time};
  const Sailing sailing = sailing_on(cycle, quest, routing);
  const Status found = take_answer(cycle, quest, std::move(routing));
  if (found == Status::under_way) return sailing;
  if (found != Status::out_of_time) {
    take_refuge(cycle);
    return wait_after(found, last_pause, cycle);
  }
  hold_on(cycle);
  return search_ahead(cycle, trigger, lead_in_refuge(cycle), last_pause);
}

Mode act(const HoldingOn& mode, Cycle& cycle) {
  const Quest& quest = mode.quest;
  if (!is_on_the_way(quest, cycle)) return replan(cycle, quest.trigger, mode.last_pause);
  std::optional<Routing> routing = search_on(cycle, quest, search_share(cycle));
  if (!routing) {
    take_refuge(cycle);
    return mode;
  }
  const Sailing sailing = sailing_on(cycle, quest, *routing);
  const bool is_unfinished = routing->status == Status::out_of_time;
  const Status found = take_answer(cycle, quest, std::move(*routing));
  if (found == Status::under_way) return sailing;
  take_refuge(cycle);
  if (found != Status::out_of_time) return wait_after(found, mode.last_pause, cycle);
  return search_ahead(cycle, quest.trigger, is_unfinished ? lead_after(quest, cycle) : lead_in_refuge(cycle),
                      mode.last_pause);
}

}  // namespace searoom
