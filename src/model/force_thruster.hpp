#pragma once

#include "model/scalar.hpp"
#include "searoom/vessel.hpp"

namespace searoom {

/// The load of any actuator: a propeller's push along its axis, and a foil's lift across it. `water` is the ship's
/// velocity through the water.
///
/// docs/vessels.md has the lift oppose the flow across the axis. That flow is the whole flow less its part along the
/// axis, and the lift is written so here, which needs fewer products and so fewer derivatives.
template <class Velocity, class Angle, class Speed>
SEAROOM_INLINE auto thruster_load(const Thruster& unit, const Velocity& water, const Angle& angle, const Speed& speed) {
  const Vec2 at = unit.position_m;
  const auto axis = sine_cosine(angle);
  const VectorOf flow{water.surge - at.y * water.yaw, water.sway + at.x * water.yaw};
  const auto along = flow.x * axis.cos + flow.y * axis.sin;
  const auto spin = mag(speed, smoothing::propeller_rps);
  const auto loss = unit.inflow_loss * (spin - smoothing::propeller_rps);
  const auto lift = unit.lift * mag(flow, smoothing::speed_mps);
  const auto axial = unit.thrust * speed * spin + (lift - loss) * along;
  const VectorOf force{axial * axis.cos - lift * flow.x, axial * axis.sin - lift * flow.y};
  return AxesOf{force.x, force.y, at.x * force.y - at.y * force.x};
}

}  // namespace searoom
