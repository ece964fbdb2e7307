#pragma once

#include "model/particulars.hpp"
#include "model/scalar.hpp"

namespace searoom {

/// The wind's load on the ship above the water.
///
/// docs/vessels.md gives it by the apparent wind's speed V and its angle g off the bow. With (x, y) the ship's velocity
/// through the air, V^2 cos g = V x, V^2 sin g = V y and V^2 sin 2g = 2 x y, so the angle is never needed.
struct WindForce {
  Axes factors;  ///< Of V x, V y and x y.

  static WindForce on(const Vessel& vessel) {
    constexpr double half_density = 1.225 / 2;  // Of the standard atmosphere at sea level, in kg/m^3.
    const auto [front, side, c] = windage_of(vessel);
    return {{half_density * c.surge * front, half_density * c.sway * side,
             half_density * 2 * c.yaw * side * length_of(vessel)}};
  }

  /// `air` is the ship's velocity through the air.
  template <class Velocity>
  [[nodiscard]] SEAROOM_INLINE auto load(const Velocity& air) const {
    const auto speed = mag(VectorOf{air.surge, air.sway}, smoothing::speed_mps);
    return AxesOf{-factors.surge * air.surge * speed, -factors.sway * air.sway * speed,
                  -factors.yaw * air.surge * air.sway};
  }
};

}  // namespace searoom
