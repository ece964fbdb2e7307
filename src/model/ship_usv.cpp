#include "searoom/vessel.hpp"

namespace searoom::ships {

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

}  // namespace searoom::ships
