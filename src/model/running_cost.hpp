#pragma once

#include <vector>

#include "model/channel.hpp"
#include "searoom/trajectory.hpp"
#include "searoom/weather.hpp"

namespace searoom {

/// The integral of the paper's running cost l(x, u), each step taken at its first state.
double running_cost(const std::vector<Channel>& channels, const Trajectory& trajectory);

/// The thrusters' forces, summed and integrated over time: the paper's F_f, in newton seconds.
double impulse(const Vessel& vessel, const Trajectory& trajectory, const Weather& weather = {});

}  // namespace searoom
