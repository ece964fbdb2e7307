#pragma once

#include "geometry/plane.hpp"
#include "model/conditions.hpp"

namespace searoom {

/// The model smooths |x| to sqrt(x^2 + epsilon^2), with these epsilons.
namespace smoothing {
inline constexpr double propeller_rps = 0.05;
inline constexpr double speed_mps = 0.1;
inline constexpr double yaw_rate_radps = 0.001;
}  // namespace smoothing

inline Vec2 velocity_of(const State& state) {
  return to_chart({state.surge_mps, state.sway_mps}, direction(state.heading_rad));
}
inline double speed_of(const State& state) { return norm({state.surge_mps, state.sway_mps}); }

inline Axes operator*(double k, const Axes& a) { return {k * a.surge, k * a.sway, k * a.yaw}; }
inline Axes operator+(const Axes& a, const Axes& b) { return {a.surge + b.surge, a.sway + b.sway, a.yaw + b.yaw}; }

/// The state with its velocity through the water.
State through_water(State state, const Weather& weather);

/// With (x, y) the ship's velocity through the air and V its size, the wind's force is minus these times V x, V y
/// and x y.
Axes wind_factors(const Vessel& vessel);

/// All forces but the thrusters'.
Axes hull_force(const Vessel& vessel, const State& state, const Conditions& conditions);

/// The force of one thruster in the ship's frame, for a state through the water.
Vec2 thruster_force(const Vessel& vessel, const State& state, std::size_t thruster);

/// The rates of surge, sway and yaw rate.
Axes acceleration(const Vessel& vessel, const State& state, const Conditions& conditions = {});

/// One classical Runge-Kutta step, in which the thrusters move at constant rates to their settings in `settings`.
State advance(const Vessel& vessel, const State& from, const State& settings, double duration,
              const Conditions& conditions = {});

/// Every component a share of the way from a to b.
State blend(const State& a, const State& b, double share);

}  // namespace searoom
