#include <fmt/core.h>

#include <Eigen/Core>
#include <Eigen/QR>

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "searoom/error.hpp"

namespace searoom {

State steady_state(const Vessel& vessel, Vec2 position_m, double heading_rad, double speed_mps) {
  State state{position_m, heading_rad, speed_mps};
  const std::size_t count = vessel.thrusters.size();
  if (count > max_thrusters) validate(vessel);
  for (std::size_t j = 0; j < count; ++j) state.thruster_angle_rad[j] = trim_angle(vessel.thrusters[j]);
  if (speed_mps == 0) return state;

  // Newton's method with least-norm steps, over each setting as a share of its range: thrusters that are alike end
  // up sharing the load, and a lopsided ship gets the helm that it needs.
  std::vector<std::pair<double*, double>> settings;
  for (std::size_t j = 0; j < count; ++j) {
    const Thruster& thruster = vessel.thrusters[j];
    if (can_turn(thruster)) settings.emplace_back(&state.thruster_angle_rad[j], 1.0);
    if (!can_spin(thruster)) continue;
    settings.emplace_back(&state.thruster_speed_rps[j], thruster.max_speed_rps);
    const double ahead = std::cos(state.thruster_angle_rad[j]);
    if (std::abs(ahead) > 0.1) state.thruster_speed_rps[j] = std::copysign(0.5 * thruster.max_speed_rps, ahead);
  }
  const double length = length_of(vessel);
  const auto imbalance = [&] {
    const Axes rate = acceleration(vessel, state);
    return Eigen::Vector3d(Eigen::Vector3d(rate.surge, rate.sway, rate.yaw * length) * length / square(speed_mps));
  };
  Eigen::MatrixXd slope(3, settings.size());
  for (int iteration = 0; iteration < 60 && !settings.empty() && imbalance().norm() > 1e-13; ++iteration) {
    Eigen::Index column = 0;
    for (const auto& [setting, range] : settings) {
      const double kept = *setting;
      *setting = kept + 1e-5 * range;
      const Eigen::Vector3d above = imbalance();
      *setting = kept - 1e-5 * range;
      slope.col(column++) = (above - imbalance()) / 2e-5;
      *setting = kept;
    }
    auto decomposition = slope.completeOrthogonalDecomposition();
    const Eigen::VectorXd step = decomposition.setThreshold(1e-9).compute(slope).solve(imbalance());
    column = 0;
    for (const auto& [setting, range] : settings) *setting -= range * std::clamp(step[column++], -0.2, 0.2);
  }
  bool holds = imbalance().norm() < 1e-9;
  for (std::size_t j = 0; j < count; ++j) {
    const Thruster& thruster = vessel.thrusters[j];
    holds = holds && std::abs(state.thruster_speed_rps[j]) <= thruster.max_speed_rps;
    if (const auto& range = thruster.angle_range) {
      holds =
          holds && state.thruster_angle_rad[j] >= range->least_rad && state.thruster_angle_rad[j] <= range->most_rad;
    }
  }
  if (!holds) {
    throw InputError(fmt::format("thrusters cannot hold the ship on a straight course at {:.4g} kn", speed_mps / knot));
  }
  return state;
}

}  // namespace searoom
