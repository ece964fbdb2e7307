#include "sim/sensors.hpp"

#include <utility>

namespace searoom {

State Sensors::measure(State own) {
  if (own_errors_ == OwnErrors{}) return own;
  own.position_m = own.position_m + dice_.scatter(own_errors_.position_m);
  own.heading_rad += dice_.normal(own_errors_.heading_rad);
  own.surge_mps += dice_.normal(own_errors_.speed_mps);
  own.sway_mps += dice_.normal(own_errors_.speed_mps);
  own.yaw_rate_radps += dice_.normal(own_errors_.yaw_rate_radps);
  return own;
}

// A Markov chain with two states, reported and dropped out. `memory` is how much the last state still counts: it decays
// at the rate that gives dropouts their mean length and their share of the time.
bool Sensors::has_dropped_out(Channel& channel, double time) {
  const double share = noise_.dropout_share;
  if (share == 0) return false;
  const double memory = std::exp((std::exchange(channel.checked, time) - time) / (noise_.dropout_s * (1 - share)));
  channel.is_out = dice_.chance(share + memory * ((channel.is_out ? 1 : 0) - share));
  return channel.is_out;
}

std::optional<Target> Sensors::observe(double time, Vec2 own_position, Target truth) {
  if (distance(truth.track.front().position_m, own_position) > noise_.range_m.value_or(infinity)) {
    channels_.erase(truth.id);
    return std::nullopt;
  }
  Channel& channel = channels_[truth.id];
  if (has_dropped_out(channel, time)) return std::nullopt;
  constexpr double rounding_s = 1e-6;  // A report that is due in this very cycle must not slip to the next.
  if (time < channel.reported + noise_.interval_s - rounding_s) return channel.report;
  const TargetErrors& errors = noise_.errors;
  if (errors != TargetErrors{} || noise_.jump_share > 0) {
    Vec2 offset = dice_.scatter(errors.position_m);
    if (dice_.chance(noise_.jump_share)) offset = noise_.jump_m * dice_.any_direction();
    const Vec2 slip = dice_.scatter(errors.velocity_mps);
    const double turn = dice_.normal(errors.heading_rad);
    const double first = truth.track.front().time_s;
    for (TargetState& state : truth.track) {
      state = {state.time_s, state.position_m + offset + (state.time_s - first) * slip, state.velocity_mps + slip,
               state.heading_rad + turn, state.turn_rate_radps};
    }
    truth.errors = {norm({truth.errors.position_m, errors.position_m}),
                    norm({truth.errors.velocity_mps, errors.velocity_mps}),
                    norm({truth.errors.heading_rad, errors.heading_rad})};
  }
  channel.reported = time;
  return channel.report = std::move(truth);
}

}  // namespace searoom
