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
bool is_met_inshore(std::int64_t id, const Cycle& cycle) {
  const Lookout::Ship& ship = *std::ranges::find(cycle.surroundings.lookout.ships(), id, &Lookout::Ship::id);
  return ship.prediction.top_speed() > 0 && !ship.room.is_at_sea(ship.prediction, fix_of(cycle.footing.start), 0);
}

/// The price of the near part of her passage, if there is reason to look for a better.
std::optional<double> price_ahead(const Mode& mode, const Cycle& cycle) {
  const Vessel& vessel = cycle.bridge.vessel;
  const Trajectory ahead = slice(vessel, cycle.trajectory(), cycle.time(), cycle.time() + near_outlook(vessel));
  const Verdict verdict = verdict_on(ahead, cycle.surroundings);
  if (is_searching(mode) && std::isfinite(verdict.trouble_at) &&
      time_to_trouble(verdict, cycle) > searching_share * near_outlook(vessel))
    return std::nullopt;
  const bool is_crowded_ashore =
      cycle.commitment.is_too_fast && std::ranges::any_of(cycle.surroundings.encounters, [](const Encounter& met) {
        return met.state != ColregsState::safe;
      });
  const bool is_pressed = cycle.bridge.watch.is_emergency() || is_crowded_ashore ||
                          (verdict.worst && is_met_inshore(verdict.worst->ship, cycle));
  const bool is_in_doubt =
      verdict.exposure > 0 || std::ranges::any_of(cycle.situation.ships, &OtherShip::may_steady_sooner);
  if (is_pressed || (is_in_doubt && harm_of(ahead, cycle.surroundings, vessel).peril > tolerable_peril))
    return harm_with_fault(ahead, cycle.surroundings, vessel).price();
  return std::nullopt;
}

}  // namespace

Mode CloseQuarters::review(const Mode& mode, Cycle& cycle, const Trajectory& left) {
  if (!is_sailing(mode) || cycle.situation.ships.empty()) return mode;
  const double price = price_ahead(mode, cycle).value_or(0);
  const double to_beat = std::min(better_share * price, price - least_gain);
  std::optional<double>& borne = cycle.commitment.borne;
  if (to_beat <= 0) held_since_.reset();
  const bool has_waited = held_since_ && cycle.time() > *held_since_ + refuge_watch(cycle.bridge.vessel);
  if (has_waited && !cycle.bridge.watch.is_emergency()) return mode;
  if (to_beat <= 0 || (borne && !is_clearly_worse(price, *borne))) return mode;
  borne = price;
  if (!take_refuge_below(to_beat, cycle, left)) return mode;
  held_since_ = held_since_.value_or(cycle.time());
  if (cycle.plan.search) cycle.plan.search->trajectory.clear();
  return InRefuge{cycle.time() + refuge_pause(cycle.bridge.vessel)};
}

double refuge_pause(const Vessel& vessel) {
  constexpr double supply_pause_s = 10;  // Long enough for the manoeuvre to show.
  return supply_pause_s * manoeuvre_scale(vessel);
}

}  // namespace searoom
