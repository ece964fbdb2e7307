#include "model/open_loop.hpp"

#include "model/coefficients.hpp"
#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"

namespace searoom {

void OpenLoop::step(Trajectory& trajectory, const State& settings) const {
  const double step = integration_step(vessel_);
  const auto [time, state] = trajectory.back();
  State next = state;
  for (const Channel& channel : channels_) {
    const double most = channel.max_rate * step;
    channel.of(next) += std::clamp(channel.of(settings) - channel.of(state), -most, most);
  }
  trajectory.push_back({time + step, advance(vessel_, state, next, step, conditions_)});
}

void OpenLoop::drive(Trajectory& trajectory, const State& settings, double duration) const {
  for (const double end = end_time(trajectory) + duration; end_time(trajectory) < end - same_time;)
    step(trajectory, settings);
}

void OpenLoop::coast(Trajectory& trajectory, double duration) const {
  State idle = trajectory.back().state;
  idle.thruster_speed_rps = {};
  drive(trajectory, idle, duration);
}

void OpenLoop::run_on(Trajectory& trajectory, double duration) const {
  if (duration <= 0) return;
  const State from = trajectory.back().state;
  const double speed = std::clamp(from.surge_mps, 0.0, vessel_.max_speed_mps);
  drive(trajectory, unwrapped(steady_state(vessel_, {}, 0, speed), from), duration);
}

void OpenLoop::shove(Trajectory& trajectory, const Push& push, double duration) const {
  constexpr double speed_share = 0.95;     // The estimate of what she still gains is rough.
  constexpr double sternway_share = 0.35;  // Faster astern, few ships can be steered.
  const auto step_by = [&](const State& settings) {
    step(trajectory, settings);
    const State& state = trajectory.back().state;
    const Vec2 peak = velocity_run_down(state);
    const double most = (peak.x < 0 ? sternway_share : speed_share) * vessel_.max_speed_mps;
    if (norm(peak) <= std::max(speed_of(state), most)) return true;
    trajectory.pop_back();
    return false;
  };
  const State full = settings_for(trajectory.back().state, push);
  const State aside = settings_for(trajectory.back().state, {{0, push.along.y}, push.twist});
  for (const double end = end_time(trajectory) + duration; end_time(trajectory) < end - same_time;) {
    if (!step_by(full) && !step_by(aside)) return;
  }
}

void OpenLoop::nudge(Trajectory& trajectory, Push push, double share, double most_speed) const {
  const State& state = trajectory.back().state;
  if (dot(velocity_run_down(state), push.along) > most_speed) push.along = {};
  State settings = settings_for(state, push);
  for (double& speed : settings.thruster_speed_rps) speed *= share;
  step(trajectory, settings);
}

void OpenLoop::brake(Trajectory& trajectory, double duration) const {
  const State from = trajectory.back().state;
  const Vec2 way = direction(bearing_of({from.surge_mps, from.sway_mps}));
  const State settings = settings_for(from, {-way});
  const double end = end_time(trajectory) + duration;
  while (end_time(trajectory) < end && dot(velocity_run_down(trajectory.back().state), way) > 0)
    step(trajectory, settings);
}

State OpenLoop::settings_for(const State& state, const Push& push) const {
  constexpr int angles = 12;  // Every 15 degrees for a thruster that turns freely.
  const double arm = length_of(vessel_) / 2;
  State settings = state;
  for (std::size_t j = 0; j < vessel_.thrusters.size(); ++j) {
    const Thruster& unit = vessel_.thrusters[j];
    const Vec2 at = position_of(vessel_, j);
    const Vec2 wanted = push.along + (push.twist / arm) * Vec2{-at.y, at.x};
    const double now = state.thruster_angle_rad[j];
    // A propeller that can go astern need never turn more than a right angle.
    const AngleRange range =
        can_turn(unit) ? unit.angle_range.value_or(AngleRange{now - pi / 2, now + pi / 2}) : AngleRange{now, now};
    // With the settings chosen so far, since a rudder may stand in the race of a propeller.
    State trial = through_water(settings, conditions_.weather);
    trial.thruster_speed_rps[j] = settings.thruster_speed_rps[j] = 0;
    double most = dot(thruster_force(vessel_, trial, j), wanted);
    for (int k = 0; k <= angles; ++k) {
      trial.thruster_angle_rad[j] = std::lerp(range.least_rad, range.most_rad, static_cast<double>(k) / angles);
      for (const double sign : {1, -1}) {
        trial.thruster_speed_rps[j] = can_spin(vessel_, j) ? sign * unit.max_speed_rps : 0;
        const double force = dot(thruster_force(vessel_, trial, j), wanted);
        if (force <= most) continue;
        most = force;
        settings.thruster_angle_rad[j] = trial.thruster_angle_rad[j];
        settings.thruster_speed_rps[j] = trial.thruster_speed_rps[j];
      }
    }
  }
  return settings;
}

Vec2 OpenLoop::velocity_run_down(const State& state) const {
  double running_down = 0;
  for (const Channel& channel : channels_) {
    if (!channel.is_angle) running_down = std::max(running_down, std::abs(channel.of(state)) / channel.max_rate);
  }
  // Thrust goes with the square of a propeller's speed, so its mean on the way down is a third.
  const Axes rate = acceleration(vessel_, state, conditions_);
  return Vec2{state.surge_mps, state.sway_mps} + (running_down / 3) * Vec2{rate.surge, rate.sway};
}

}  // namespace searoom
