#include "model/builtin.hpp"

#include <fmt/format.h>

#include "geometry/require.hpp"
#include "model/particulars.hpp"

namespace searoom {
namespace {

/// The ship of Bergman et al. docs/vessels.md gives the source of each figure.
Vessel supply() {
  Thruster aft{.position_m = {-32, 0},
               .thrust = 5e4,
               .inflow_loss = 3e3,
               .lift = 2.5e3,
               .max_speed_rps = 2,
               .max_acceleration_rps2 = 0.08,
               .max_turn_rate_radps = 7.2 * degree};
  Thruster forward = aft;
  forward.position_m = {32, 0};
  return {.name = "supply",
          .hull_m = {{44.2, 0}, {36.6, 10.1}, {-41.1, 10.1}, {-41.1, -10.1}, {36.6, -10.1}},
          .draught_m = 6,
          .max_speed_mps = 6 * knot,
          .inertia = {6.96e6, 8.36e6, 3.97e9},
          .linear_damping = {6e3, 2.5e5, 3.9e8},
          .quadratic_damping = {8.5e3, 1.8e5, 3.2e9},
          .thrusters = {aft, forward}};
}

/// An invented ship of 5,000 t with one screw, a rudder and a bow thruster.
Vessel coaster() {
  const Thruster screw{
      .position_m = {-41, 0}, .thrust = 4.5e4, .inflow_loss = 6e3, .max_speed_rps = 3, .max_acceleration_rps2 = 0.1};
  const Thruster rudder{.position_m = {-44, 0},
                        .lift = 2.5e4,
                        .max_turn_rate_radps = 4.5 * degree,
                        .angle_range = {{-35 * degree, 35 * degree}}};
  const Thruster tunnel{.position_m = {38, 0},
                        .thrust = 3.2e3,
                        .max_speed_rps = 5,
                        .max_acceleration_rps2 = 0.5,
                        .angle_range = {{90 * degree, 90 * degree}}};
  return {.name = "coaster",
          .hull_m = {{45, 0}, {34, 7}, {-45, 7}, {-45, -7}, {34, -7}},
          .draught_m = 5.5,
          .max_speed_mps = 11 * knot,
          .inertia = {5.3e6, 8.5e6, 3.6e9},
          .linear_damping = {3e3, 5.5e5, 8e8},
          .quadratic_damping = {3.8e3, 2e5, 6e9},
          .thrusters = {screw, rudder, tunnel}};
}

/// An invented catamaran of 120 kg that steers by its two fixed screws.
Vessel usv() {
  const Thruster port{
      .position_m = {-1.3, -0.6}, .thrust = 0.5, .inflow_loss = 0.5, .max_speed_rps = 20, .max_acceleration_rps2 = 10};
  Thruster starboard = port;
  starboard.position_m.y = 0.6;
  return {.name = "usv",
          .hull_m = {{1.5, 0.6}, {1.1, 0.8}, {-1.5, 0.8}, {-1.5, -0.8}, {1.1, -0.8}, {1.5, -0.6}},
          .draught_m = 0.3,
          .max_speed_mps = 4 * knot,
          .inertia = {130, 200, 110},
          .linear_damping = {15, 280, 220},
          .quadratic_damping = {25, 200, 100},
          .thrusters = {port, starboard}};
}

std::vector<Vessel> builtin_vessels() { return {supply(), coaster(), usv()}; }

}  // namespace

std::vector<std::string> builtin_vessel_names() {
  std::vector<std::string> names;
  for (const Vessel& vessel : builtin_vessels()) names.push_back(vessel.name);
  return names;
}

Vessel builtin_vessel(std::string_view name) {
  for (Vessel& vessel : builtin_vessels()) {
    if (vessel.name == name) return std::move(vessel);
  }
  throw InputError(fmt::format("vessel is \"{}\"; expected one of {}", name, fmt::join(builtin_vessel_names(), ", ")));
}

Vessel scaled_vessel(double length_m, std::optional<double> beam_m, double speed_mps) {
  require_positive("length", length_m);
  require_positive("speed", speed_mps);
  Vessel vessel = supply();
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
