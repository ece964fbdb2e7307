#include "model/holding.hpp"

#include <Eigen/Core>

#include "model/dynamics.hpp"
#include "model/particulars.hpp"

namespace searoom {

double least_drift(const Vessel& vessel, const Conditions& conditions, double heading) {
  constexpr int angles = 72;
  constexpr double usable_speed = 0.95;
  const Axes &linear = vessel.linear_damping, &quadratic = vessel.quadratic_damping;
  const double arm = length_of(vessel) / 2;
  const double pace = smoothing::speed_mps;
  // A force as the slow, steady drift that it would cause.
  const auto drift_by = [&](const Axes& force) {
    const auto over = [](double load, double damping) { return load / std::max(damping, 1e-9); };
    return Eigen::Vector3d(over(force.surge, linear.surge + quadratic.surge * pace),
                           over(force.sway, linear.sway + quadratic.sway * pace),
                           arm * over(force.yaw, linear.yaw + quadratic.yaw * pace / arm));
  };
  const State rest = steady_state(vessel, {}, heading, 0);
  const Eigen::Vector3d load = drift_by(hull_force(vessel, rest, conditions));
  Eigen::Vector3d drift = load;
  std::vector<std::vector<Eigen::Vector3d>> choices;
  for (std::size_t j = 0; j < vessel.thrusters.size(); ++j) {
    const Thruster& unit = vessel.thrusters[j];
    const double trim = trim_angle(unit);
    const AngleRange range = can_turn(unit) ? unit.angle_range.value_or(AngleRange{-pi, pi}) : AngleRange{trim, trim};
    State state = through_water(rest, conditions.weather);
    auto& forces = choices.emplace_back();
    for (int k = 0; k <= angles; ++k) {
      state.thruster_angle_rad[j] = std::lerp(range.least_rad, range.most_rad, static_cast<double>(k) / angles);
      for (const double share : {0.0, -usable_speed, usable_speed}) {
        state.thruster_speed_rps[j] = can_spin(unit) ? share * unit.max_speed_rps : 0;
        const Vec2 force = thruster_force(vessel, state, j);
        forces.push_back(drift_by({force.x, force.y, cross(unit.position_m, force)}));
      }
    }
    drift += forces.front();
  }

  // Each thruster's forces form a convex set, so Frank and Wolfe's method finds the least sum from any start. It takes
  // the thrusters in turn, each within its own set.
  std::vector<Eigen::Vector3d> given;
  given.reserve(choices.size());
  for (const auto& forces : choices) given.push_back(forces.front());
  for (int round = 0; round < 2000 && drift.norm() > 1e-4; ++round) {
    for (std::size_t j = 0; j < choices.size(); ++j) {
      const auto along = [&](const Eigen::Vector3d& force) { return force.dot(drift); };
      const Eigen::Vector3d move = *std::ranges::min_element(choices[j], {}, along) - given[j];
      const double share = std::clamp(-move.dot(drift) / std::max(move.squaredNorm(), 1e-18), 0.0, 1.0);
      given[j] += share * move;
      drift += share * move;
    }
  }
  return drift.norm() > 1e-4 ? drift.norm() : 0;
}

}  // namespace searoom
