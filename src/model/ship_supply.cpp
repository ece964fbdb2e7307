#include "searoom/vessel.hpp"

namespace searoom::ships {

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

}  // namespace searoom::ships
