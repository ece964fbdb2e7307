#include "model/running_cost.hpp"

#include "model/dynamics.hpp"

namespace searoom {

double running_cost(const std::vector<Channel>& channels, const Trajectory& trajectory) {
  double sum = 0;
  for (std::size_t k = 1; k < trajectory.size(); ++k) {
    const double step = trajectory[k].time_s - trajectory[k - 1].time_s;
    sum += step;
    for (const Channel& channel : channels) {
      const double setting = channel.of(trajectory[k - 1].state);
      sum += step * channel.weight * square(setting) +
             channel.rate_weight * square(channel.of(trajectory[k].state) - setting) / step;
    }
  }
  return sum;
}

double impulse(const Vessel& vessel, const Trajectory& trajectory, const Weather& weather) {
  double sum = 0;
  for (std::size_t k = 1; k < trajectory.size(); ++k) {
    const State afloat = through_water(trajectory[k - 1].state, weather);
    for (std::size_t j = 0; j < vessel.thrusters.size(); ++j) {
      sum += (trajectory[k].time_s - trajectory[k - 1].time_s) * norm(thruster_force(vessel, afloat, j));
    }
  }
  return sum;
}

}  // namespace searoom
