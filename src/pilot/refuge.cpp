#include "pilot/refuge.hpp"

#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "pilot/allowances.hpp"
#include "pilot/footing.hpp"
#include "pilot/objection.hpp"
#include "pilot/refuge_marks.hpp"

namespace searoom {
namespace {

/// She holds on for at most this long, for the supply vessel, and stops this long before any danger. A stop takes her
/// three quarters of it.
constexpr double holding_s = 120;
/// She would rather be left adrift only if the place where she stops is this much worse, which is about the peril of
/// lying at the hull gap from a passing ship.
constexpr double drifting_price = 5000;
/// However good a refuge was, she looks for another only once its price has risen by this much.
constexpr double noticeable_price = 30;
/// A refuge is given up only for one whose price is less by this share.
constexpr double changing_share = 0.1;

void allow_for_refuge(Budget& budget, bool has_nothing_to_sail) {
  const Work in_any_case = has_nothing_to_sail ? allowance::plain_stop : 0;
  budget.allow_until(allowance::refuge, budget.has_deadline() ? in_any_case : allowance::whole_refuge);
}

/// Her passage if she is on it and it lasts that long, and otherwise straight on.
Trajectory way_ahead(const Cycle& cycle, double duration) {
  const Trajectory& passage = cycle.trajectory();
  const bool has_passage = cycle.footing.is_on_track && duration_of(passage) > same_time;
  return has_passage ? slice(cycle.bridge.vessel, passage, cycle.time(), cycle.time() + duration)
                     : cycle.bridge.emergency.steady_on(cycle.footing.start, duration);
}

/// The part of that which leaves her the time to stop before any danger, or land too near for her speed. None if it
/// would not last a cycle.
std::optional<Trajectory> way_to_hold(const Cycle& cycle) {
  const Bridge& bridge = cycle.bridge;
  if (bridge.watch.is_emergency()) return std::nullopt;
  const double holding = holding_s * std::max(1.0, manoeuvre_scale(bridge.vessel));
  const Trajectory way = way_ahead(cycle, 2 * holding);
  const std::vector<Fix> fixes = fixes_of(way);
  const std::optional<Breach> too_fast = bridge.safe_speed.worst_breach({fixes});
  const double until =
      std::min({end_time(way), danger_at(way, cycle.surroundings), too_fast ? too_fast->time : infinity}) - holding;
  if (until < cycle.time() + cycle.interval) return std::nullopt;
  return slice(bridge.vessel, way, cycle.time(), until);
}

/// Of two that are clear and about as good, one that ends at rest is better than one that leaves her adrift.
bool is_better(const Refuge& refuge, const Refuge& other) {
  const bool stops = is_at_rest(refuge.trajectory.back().state);
  const bool are_clear = refuge.harm.is_clear() && other.harm.is_clear();
  if (!are_clear || stops == is_at_rest(other.trajectory.back().state)) return refuge.harm < other.harm;
  const double resting = (stops ? refuge : other).harm.price();
  const double drifting = (stops ? other : refuge).harm.price();
  return stops != (resting > drifting + drifting_price);
}

/// Thrusters take long to answer, so she does not change her mind for a trifle.
bool is_clearly_better(Refuge refuge, const Refuge& other) {
  if (!refuge.harm.is_clear() || other.harm.is_clear()) refuge.harm.fault += changing_share * refuge.harm.price();
  return is_better(refuge, other);
}

/// Whether a refuge needs no second thought. `borne` is its least price since it was chosen.
bool will_do(const Refuge& refuge, std::optional<double> borne) {
  const Harm& harm = refuge.harm;
  const bool has_worsened =
      borne && !harm.is_comfortable() && is_clearly_worse(harm.price(), *borne + noticeable_price);
  return harm.is_clear() && harm.hazard == 0 && is_at_rest(refuge.trajectory.back().state) && !has_worsened;
}

/// The best bolt, brought to rest by the solver if there is time for that, and otherwise left to drift.
Refuge find_bolt(Cycle& cycle) {
  Bridge& bridge = cycle.bridge;
  const bool is_timed = bridge.budget.has_deadline();
  bridge.budget.allow_until(allowance::bolts, is_timed ? 0 : allowance::whole_bolts);
  const Trajectory bolt = bridge.emergency.bolt(cycle.situation.own, cycle.surroundings);
  Refuge adrift = bridge.emergency.assess(bolt, cycle.surroundings);
  bridge.budget.allow_until(allowance::stop_after_bolt, is_timed ? 0 : allowance::plain_stop);
  auto stopped = bridge.budget.is_stopped() ? std::nullopt : bridge.emergency.stop_after(bolt, cycle.surroundings);
  return stopped && is_better(*stopped, adrift) ? *stopped : adrift;
}

/// The best of the solver's manoeuvres or, if that is not comfortable, a bolt that is clearly better.
Refuge find_refuge(Cycle& cycle, bool has_nothing_to_sail) {
  Bridge& bridge = cycle.bridge;
  allow_for_refuge(bridge.budget, has_nothing_to_sail);
  const bool is_near = cycle.footing.is_on_track ||
                       (cycle.is_disturbed() && is_near_passage(cycle.situation, cycle.commitment.passage, bridge));
  const bool can_go_on = is_near && !cycle.commitment.as_steered;
  Refuge found =
      bridge.emergency.find(cycle.situation.own, can_go_on ? cycle.trajectory() : Trajectory{}, cycle.surroundings);
  const bool lies_clear = found.harm.lets_her_lie() && is_at_rest(found.trajectory.front().state);
  if (found.harm.is_comfortable() || lies_clear) return found;
  Refuge bolt = find_bolt(cycle);
  return is_clearly_better(bolt, found) ? bolt : found;
}

/// In weather a refuge goes on from its own states, and may promise what the true ship can no longer do.
Harm worse_of(Harm planned, const Harm& steered) {
  planned.grounds = planned.grounds || steered.grounds;
  for (double Harm::*figure : {&Harm::impact, &Harm::intrusion, &Harm::hazard, &Harm::peril})
    planned.*figure = std::max(planned.*figure, steered.*figure);
  return planned;
}

void commit_to(Cycle& cycle, Refuge refuge) {
  Bridge& bridge = cycle.bridge;
  std::vector<Passage::Mark> marks = marks_along(refuge.trajectory, cycle);
  if (!refuge.harm.is_clear()) bridge.watch.raise_emergencies(cycle.surroundings.lookout, fix_of(cycle.situation.own));
  cycle.commitment = {.passage = {std::move(refuge.trajectory), std::move(marks), bridge.land.clearance().margin},
                      .refuge = refuge.harm,
                      .borne = refuge.harm.price()};
}

}  // namespace

void take_refuge(Cycle& cycle) {
  take_refuge(cycle, cycle.footing.is_on_track && cycle.commitment.refuge ? cycle.trajectory() : Trajectory{});
}

void take_refuge(Cycle& cycle, const Trajectory& preferred) {
  const Commitment& commitment = cycle.commitment;
  std::optional<Refuge> best;
  if (!preferred.empty()) best = cycle.bridge.emergency.assess(preferred, cycle.surroundings);
  if (best && commitment.as_steered) best->harm = worse_of(best->harm, *commitment.as_steered);
  std::optional<double> borne = commitment.refuge ? commitment.borne : std::nullopt;
  if (!best || !(cycle.has_new_refuge || will_do(*best, borne))) {
    if (Refuge found = find_refuge(cycle, !best); !best || is_clearly_better(found, *best)) best = std::move(found);
    cycle.has_new_refuge = true;
    borne.reset();
  }
  const double price = best->harm.price();
  commit_to(cycle, std::move(*best));
  cycle.commitment.borne = std::min(price, borne.value_or(price));
}

bool can_hold_on(const Cycle& cycle) {
  const std::optional<Harm>& refuge = cycle.commitment.refuge;
  return refuge ? refuge->is_clear() && !cycle.bridge.watch.is_emergency() : way_to_hold(cycle).has_value();
}

void hold_on(Cycle& cycle) {
  Bridge& bridge = cycle.bridge;
  const std::optional<Trajectory> way = cycle.commitment.refuge ? std::nullopt : way_to_hold(cycle);
  if (!way) return take_refuge(cycle);
  allow_for_refuge(bridge.budget, true);
  auto refuge = bridge.emergency.stop_after(*way, cycle.surroundings);
  if (!refuge || !refuge->harm.lets_her_lie()) return take_refuge(cycle);
  commit_to(cycle, std::move(*refuge));
}

bool take_refuge_below(double price, Cycle& cycle, const Trajectory& preferred) {
  std::optional<Refuge> best;
  if (!preferred.empty()) best = cycle.bridge.emergency.assess(preferred, cycle.surroundings);
  const auto is_below = [&] { return best && best->harm.is_clear() && best->harm.price() < price; };
  if (!is_below()) best = find_refuge(cycle, false);
  if (!is_below()) return false;
  cycle.has_new_refuge = true;
  commit_to(cycle, std::move(*best));
  return true;
}

}  // namespace searoom
