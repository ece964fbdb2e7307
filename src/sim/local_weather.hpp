#pragma once

#include "sim/scenario.hpp"

namespace searoom {

/// The scenario's wind and current where one ship is. They keep their true directions, so on a long route they turn in
/// the frame as north does.
class LocalWeather {
 public:
  explicit LocalWeather(const Scenario& scenario);

  /// Takes her positions in order, and tells whether the weather has changed.
  bool move_to(Vec2 position);
  [[nodiscard]] const Weather& here() const { return here_; }

 private:
  Weather at_start_;
  Weather here_;
  std::function<double(Vec2)> true_north_;
  Vec2 looked_from_;
};

/// The thrusters' forces summed over a trajectory, in the weather along it.
double impulse_along(const Scenario& scenario, const Trajectory& sailed);

}  // namespace searoom
