#include <fmt/core.h>

#include "geometry/require.hpp"
#include "model/builtin.hpp"
#include "model/particulars.hpp"

namespace searoom {

Vessel scaled_vessel(double length_m, std::optional<double> beam_m, double speed_mps) {
  require_positive("length", length_m);
  require_positive("speed", speed_mps);
  Vessel vessel = builtin_vessel("supply");
  const double size = length_m / length_of(vessel);
  const double breadth = beam_m ? *beam_m / beam_of(vessel) : size;
  require_positive("width", beam_m.value_or(1));
  vessel.name = fmt::format("estimate for {:.4g} m at {:.3g} kn", length_m, speed_mps / knot);
  for (Vec2& corner : vessel.hull_m) corner = {corner.x * size, corner.y * breadth};
  vessel.draught_m *= size;
  vessel.max_speed_mps = speed_mps;

  // Up to the supply vessel's Froude number this is Froude's law. Above it, time runs faster in step with the speed,
  // which sizes the thrust for that speed and the damping so that the hull still holds a course.
  const double time = time_scale(vessel);
  const double mass = size * size * size;
  const double moment = mass * size * size;
  const auto scale = [](Axes& axes, double linear, double angular) {
    axes = {axes.surge * linear, axes.sway * linear, axes.yaw * angular};
  };
  scale(vessel.inertia, mass, moment);
  scale(vessel.linear_damping, mass / time, moment / time);
  scale(vessel.quadratic_damping, mass / size, moment);
  for (Thruster& thruster : vessel.thrusters) {
    thruster.position_m = size * thruster.position_m;
    thruster.thrust *= mass * size / (time * time);
    thruster.inflow_loss *= mass / time;
    thruster.lift *= mass / size;
    thruster.max_acceleration_rps2 /= time;
    thruster.max_turn_rate_radps /= time;
  }
  return vessel;
}

}  // namespace searoom
