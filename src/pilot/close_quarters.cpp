#include "pilot/close_quarters.hpp"

#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "pilot/objection.hpp"
#include "pilot/refuge.hpp"

namespace searoom {
namespace {

/// Rule 8: no needless changes. A refuge must cost less than this share of the passage's price, and save this much.
constexpr double better_share = 0.6;
constexpr double least_gain = 150;
/// A search that is running may have its turn while the trouble is beyond this share of the near outlook.
constexpr double searching_share = 2.0 / 3;
/// A lawful pass is left for a refuge only at this much peril, which is about that of half of d_safe to spare.
constexpr double tolerable_peril = 300;

/// Waiting does not help against a ship that lies still. At sea a breach takes longer to unfold than a refuge is judged
/// for. Both are left to the search.
bool breaks_rule_inshore(const Verdict& verdict, const Cycle& cycle) {
  if (!verdict.worst) return false;
  const auto ship = std::ranges::find(cycle.surroundings.lookout.ships(), verdict.worst->ship, &Lookout::Ship::id);
  return ship->prediction.top_speed() > 0 && !ship->room.is_at_sea(ship->prediction, fix_of(cycle.footing.start), 0);
}

/// Whether she gives a ship room by sailing too fast near land.
bool is_crowded_ashore(const Cycle& cycle) {
  const auto is_at_risk = [](const Encounter& encounter) { return encounter.state != ColregsState::safe; };
  return cycle.commitment.is_too_fast && std::ranges::any_of(cycle.surroundings.encounters, is_at_risk);
}

/// Whether she passes perilously near a ship that may not go as predicted.
bool cuts_it_fine(const Trajectory& ahead, const Cycle& cycle) {
  const std::vector<Fix> fixes = fixes_of(ahead);
  return std::ranges::any_of(cycle.surroundings.lookout.ships(), [&](const Lookout::Ship& ship) {
    return ship.margins.straying.rate > 0 &&
           harm_by(ship, {fixes}, cycle.surroundings, cycle.bridge.vessel).peril > tolerable_peril;
  });
}

/// The price of the near part of her passage; 0 unless there is reason to look for a refuge.
double price_ahead(const Mode& mode, const Cycle& cycle) {
  if (cycle.situation.ships.empty()) return 0;
  const Vessel& vessel = cycle.bridge.vessel;
  const Trajectory ahead = slice(vessel, cycle.trajectory(), cycle.time(), cycle.time() + near_outlook(vessel));
  const Verdict verdict = verdict_on(ahead, cycle.surroundings);
  const double time_left = time_to_trouble(verdict, cycle);
  const bool can_await_search =
      is_searching(mode) && std::isfinite(time_left) && time_left > searching_share * near_outlook(vessel);
  const bool is_pressed = cycle.bridge.watch.is_emergency() || is_crowded_ashore(cycle) ||
                          breaks_rule_inshore(verdict, cycle) || cuts_it_fine(ahead, cycle);
  return is_pressed && !can_await_search ? harm_with_fault(ahead, cycle.surroundings, vessel).price() : 0;
}

}  // namespace

Mode CloseQuarters::review(const Mode& mode, Cycle& cycle, const Trajectory& left) {
  const Vessel& vessel = cycle.bridge.vessel;
  if (!is_sailing(mode)) {
    if (spell_) spell_ = {cycle.time(), spell_->waited + cycle.interval};
    return mode;
  }
  if (spell_ && cycle.time() > spell_->last_held + near_outlook(vessel)) spell_.reset();
  const double price = price_ahead(mode, cycle);
  std::optional<double>& borne = cycle.commitment.borne;
  if (borne) borne = std::min(*borne, price);
  const double to_beat = std::min(better_share * price, price - least_gain);
  const bool has_waited_enough = spell_ && spell_->waited > refuge_watch(vessel) && !cycle.bridge.watch.is_emergency();
  if (to_beat <= 0 || has_waited_enough || (borne && !is_clearly_worse(price, *borne))) return mode;

  if (!take_refuge_below(to_beat, cycle, left)) {
    // If the deadline has cut the weighing short, the next cycle takes it up.
    const Budget& budget = cycle.bridge.budget;
    if (!budget.has_deadline() || !budget.is_stopped()) borne = price;
    return mode;
  }
  spell_ = {cycle.time(), spell_ ? spell_->waited : 0};
  if (cycle.plan.search) cycle.plan.search->trajectory.clear();
  return InRefuge{cycle.time() + refuge_pause(vessel)};
}

double refuge_pause(const Vessel& vessel) {
  constexpr double supply_pause_s = 10;  // Long enough for the manoeuvre to show.
  return supply_pause_s * manoeuvre_scale(vessel);
}

}  // namespace searoom
