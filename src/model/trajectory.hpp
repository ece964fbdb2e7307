#pragma once

#include <vector>

#include "geometry/fix.hpp"
#include "model/conditions.hpp"
#include "searoom/trajectory.hpp"

namespace searoom {

/// Samples closer in time than this are the same sample.
inline constexpr double same_time = 1e-6;

inline double start_time(const Trajectory& trajectory) { return trajectory.front().time_s; }
inline double end_time(const Trajectory& trajectory) { return trajectory.back().time_s; }
inline double duration_of(const Trajectory& trajectory) { return end_time(trajectory) - start_time(trajectory); }

/// The part between two times, with samples at both. Never empty.
Trajectory slice(const Vessel& vessel, const Trajectory& trajectory, double from, double to);

/// The part between two times in equal steps.
Trajectory resample(const Vessel& vessel, const Trajectory& trajectory, double from, double to, std::size_t steps);

/// The trajectory turned about the origin and then moved.
Trajectory placed(Trajectory trajectory, Vec2 origin, double heading);

/// Adds `next`, which must start in the state that `trajectory` ends in. Its times are shifted, and its angles moved by
/// whole turns, so that both run on without a jump.
void append(Trajectory& trajectory, const Trajectory& next);

/// The same state, with each angle moved by whole turns to lie nearest to that of `near`.
State unwrapped(State state, const State& near);

/// What the ship does from `start` when her thrusters follow the later samples of `orders`.
Trajectory sail_by(const Vessel& vessel, const Conditions& conditions, const TimedState& start,
                   const Trajectory& orders);

/// The trajectory that keeps a steady state, at rest or straight ahead, from time 0.
Trajectory hold(const State& steady, double duration, double step);

Fix fix_of(const TimedState& sample);
std::vector<Fix> fixes_of(const Trajectory& trajectory);
double distance_sailed(const Trajectory& trajectory);

}  // namespace searoom
