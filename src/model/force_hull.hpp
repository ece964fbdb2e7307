#pragma once

#include "model/scalar.hpp"
#include "searoom/vessel.hpp"

namespace searoom {

/// The water's resistance to the hull: linear and quadratic damping of each axis by itself.
struct HullForce {
  Axes linear;
  Axes quadratic;

  /// `water` is the ship's velocity through the water.
  template <class Velocity>
  [[nodiscard]] SEAROOM_INLINE auto load(const Velocity& water) const {
    return AxesOf{(-linear.surge - quadratic.surge * mag(water.surge, smoothing::speed_mps)) * water.surge,
                  (-linear.sway - quadratic.sway * mag(water.sway, smoothing::speed_mps)) * water.sway,
                  (-linear.yaw - quadratic.yaw * mag(water.yaw, smoothing::yaw_rate_radps)) * water.yaw};
  }
};

}  // namespace searoom
