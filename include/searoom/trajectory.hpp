#pragma once

#include <vector>

#include "searoom/vessel.hpp"

namespace searoom {

struct TimedState {
  double time_s = 0;
  State state{};
};

/// States in order of time. Thruster angles and speeds change at a constant rate from each to the next, so the
/// states also define the controls.
using Trajectory = std::vector<TimedState>;

/// The state at any time, by integrating the model from the sample before it to meet the one after, in any weather.
/// Clamped to the trajectory's ends. Throws InputError for an empty one.
State state_at(const Vessel& vessel, const Trajectory& trajectory, double time_s);

}  // namespace searoom
