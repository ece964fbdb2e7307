#pragma once

#include <vector>

#include "searoom/options.hpp"
#include "searoom/trajectory.hpp"

namespace searoom {

/// One thruster setting that can change, an angle or a propeller speed, with its limits and its price.
struct Channel {
  std::size_t thruster = 0;
  bool is_angle = false;
  double least = 0;
  double most = 0;
  double max_rate = 0;
  double weight = 0;       ///< Of the setting squared.
  double rate_weight = 0;  ///< Of its rate squared.

  [[nodiscard]] double& of(State& state) const {
    return (is_angle ? state.thruster_angle_rad : state.thruster_speed_rps)[thruster];
  }
  [[nodiscard]] double of(const State& state) const {
    return (is_angle ? state.thruster_angle_rad : state.thruster_speed_rps)[thruster];
  }
};

/// The vessel's channels, thruster by thruster.
///
/// The weights are meant for the supply vessel's thrusters. For any other they are scaled so that the same share of
/// each limit costs the same, which makes ships of all sizes trade time against energy alike.
std::vector<Channel> channels_of(const Vessel& vessel, const CostWeights& weights);

/// The largest share of any limit on speed, settings or rates that the trajectory uses.
double limit_use(const Vessel& vessel, const std::vector<Channel>& channels, const Trajectory& trajectory);

}  // namespace searoom
