#include "searoom/vessel.hpp"

namespace searoom::ships {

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

}  // namespace searoom::ships
