#pragma once

#include "geometry/plane.hpp"
#include "model/conditions.hpp"

namespace searoom {

inline Vec2 velocity_of(const State& state) {
  return to_chart({state.surge_mps, state.sway_mps}, direction(state.heading_rad));
}
inline double speed_of(const State& state) { return norm({state.surge_mps, state.sway_mps}); }

inline Axes operator*(double k, const Axes& a) { return {k * a.surge, k * a.sway, k * a.yaw}; }
inline Axes operator+(const Axes& a, const Axes& b) { return {a.surge + b.surge, a.sway + b.sway, a.yaw + b.yaw}; }
inline Axes operator-(const Axes& a, const Axes& b) { return {a.surge - b.surge, a.sway - b.sway, a.yaw - b.yaw}; }
inline double inner(const Axes& a, const Axes& b) { return a.surge * b.surge + a.sway * b.sway + a.yaw * b.yaw; }
inline double magnitude(const Axes& a) { return std::sqrt(inner(a, a)); }

/// The same state, with surge and sway through the water instead of over ground.
State through_water(State state, const Weather& weather);

/// All forces but the thrusters'.
Axes hull_force(const Vessel& vessel, const State& state, const Conditions& conditions);

/// The force of one thruster in the ship's frame, for a state through the water.
Vec2 thruster_force(const Vessel& vessel, const State& state, std::size_t thruster);

/// The rates of surge, sway and yaw rate.
Axes acceleration(const Vessel& vessel, const State& state, const Conditions& conditions = {});

/// One classical Runge-Kutta step, in which the thrusters move at constant rates to their settings in `settings`.
State advance(const Vessel& vessel, const State& from, const State& settings, double duration,
              const Conditions& conditions = {});

/// Linear interpolation of every component: a at share 0, and b at share 1.
State blend(const State& a, const State& b, double share);

}  // namespace searoom
