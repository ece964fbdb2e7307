// The Settling and Arrived modes, and what counts as having arrived.

#include "pilot/arrival.hpp"

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "pilot/refuge.hpp"
#include "pilot/replan.hpp"

namespace searoom {
namespace {

/// Each figure is well inside what the user is promised: a ship's length, 5 degrees and 0.25 m/s at a goal that is
/// passed under way, and 1 m, 1 degree and 0.05 m/s at a berth.
bool is_at_end(const Leg& leg, const State& own, const Vessel& vessel, bool is_disturbed) {
  constexpr double goal_lengths = 0.9;
  constexpr double goal_turn = 4 * degree;
  constexpr double goal_speed_mps = 0.2;
  constexpr double berth_m = 0.7;
  constexpr double berth_turn = 0.7 * degree;
  constexpr double berth_speed_mps = 0.03;
  // A ship in weather is less sure of where she is, so her estimate must be nearer still.
  constexpr double disturbed_berth_m = 0.5;
  constexpr double disturbed_berth_lengths = 0.1;
  constexpr double disturbed_share = 0.7;

  const double length = length_of(vessel);
  const double off = distance(own.position_m, leg.to);
  const double turn = leg.heading ? std::abs(wrap(own.heading_rad - *leg.heading)) : 0;
  const double pace = leg.speed ? std::abs(speed_of(own) - *leg.speed) : 0;
  if (!leg.is_berth()) return off <= goal_lengths * length && turn <= goal_turn && pace <= goal_speed_mps;
  const double reach = is_disturbed ? std::min(disturbed_berth_m, disturbed_berth_lengths * length)
                                    : berth_m * std::min(1.0, length_scale(vessel));
  const double share = is_disturbed ? disturbed_share : 1;
  return off <= reach && turn <= share * berth_turn && pace <= share * berth_speed_mps &&
         std::abs(own.yaw_rate_radps) * length / 2 <= berth_speed_mps;
}

/// Whether the helmsman is still bringing her into the berth.
bool is_coming_in(const Settling& mode, const Cycle& cycle) {
  const Router& router = cycle.bridge.router;
  return cycle.is_disturbed() && cycle.footing.is_on_track && router.legs_left() == 1 && router.last_leg().is_berth() &&
         cycle.time() < mode.until;
}

}  // namespace

Settling settling_from(double time, const Vessel& vessel) {
  constexpr double settling_s = 240;  // For the supply vessel: several of the helmsman's horizons.
  return {time + settling_s * manoeuvre_scale(vessel)};
}

Mode check_arrival(const Mode& mode, const Cycle& cycle) {
  const Router& router = cycle.bridge.router;
  if (is_sailing(mode) || std::holds_alternative<Blocked>(mode) || router.legs_left() != 1 ||
      !is_at_end(router.last_leg(), cycle.situation.own.state, cycle.bridge.vessel, cycle.is_disturbed())) {
    return mode;
  }
  const auto* settling = std::get_if<Settling>(&mode);
  return Arrived{.has_just_settled = settling != nullptr && is_coming_in(*settling, cycle)};
}

Mode act(const Settling& mode, Cycle& cycle) {
  if (verdict_on(cycle.trajectory(), cycle.surroundings).contact) return replan(cycle, Trigger::conflict);
  return is_coming_in(mode, cycle) ? mode : replan(cycle, Trigger::off_track);
}

Mode act(const Arrived& mode, Cycle& cycle) {
  if (mode.has_just_settled) {
    // From now on she is held to the berth itself, and not to where she happens to be.
    const Leg& berth = cycle.bridge.router.last_leg();
    const double heading = unwrap(berth.heading.value_or(0), cycle.situation.own.state.heading_rad);
    take_refuge(cycle, {{cycle.time(), steady_state(cycle.bridge.vessel, berth.to, heading, 0)}});
  } else {
    take_refuge(cycle);
  }
  return Arrived{};
}

}  // namespace searoom
