#include <gtest/gtest.h>

#include "model/dynamics.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

/// The right-hand sides of the equations of motion, transcribed from docs/vessels.md.
Axes documented_load(const Vessel& vessel, const State& state) {
  const double u = state.surge_mps, v = state.sway_mps, r = state.yaw_rate_radps;
  const double m11 = vessel.inertia.surge, m22 = vessel.inertia.sway, m23 = vessel.sway_yaw_inertia;
  const Axes &d = vessel.linear_damping, &q = vessel.quadratic_damping;
  Axes load{(m22 * v + m23 * r) * r - (d.surge + q.surge * std::hypot(u, 0.1)) * u,
            -m11 * u * r - (d.sway + q.sway * std::hypot(v, 0.1)) * v,
            -(m22 * v + m23 * r) * u + m11 * u * v - (d.yaw + q.yaw * std::hypot(r, 0.001)) * r};
  for (std::size_t j = 0; j < vessel.thrusters.size(); ++j) {
    const Thruster& unit = vessel.thrusters[j];
    const Vec2 axis = direction(state.thruster_angle_rad[j]);
    const Vec2 flow = to_body({u - unit.position_m.y * r, v + unit.position_m.x * r}, axis);
    const double n = state.thruster_speed_rps[j], spin = std::hypot(n, 0.05);
    const Vec2 force = to_chart({unit.thrust * n * spin - unit.inflow_loss * (spin - 0.05) * flow.x,
                                 -unit.lift * std::hypot(norm(flow), 0.1) * flow.y},
                                axis);
    load = load + Axes{force.x, force.y, cross(unit.position_m, force)};
  }
  return load;
}

State state_under_way(Chance& chance) {
  State state{{}, chance(-7, 7), chance(-1, 3), chance(-1, 1), chance(-0.02, 0.02)};
  for (double& angle : state.thruster_angle_rad) angle = chance(-4, 4);
  for (double& speed : state.thruster_speed_rps) speed = chance(-2, 2);
  return state;
}

TEST(Equations, AreThoseOfTheManual) {
  const Vessel vessel = lopsided();
  Chance chance(1);
  for (int i = 0; i < 20; ++i) {
    const State state = state_under_way(chance);
    const Axes rate = acceleration(vessel, state);
    const Axes load = documented_load(vessel, state);
    EXPECT_NEAR(vessel.inertia.surge * rate.surge, load.surge, 1e-7);
    EXPECT_NEAR(vessel.inertia.sway * rate.sway + vessel.sway_yaw_inertia * rate.yaw, load.sway, 1e-7);
    EXPECT_NEAR(vessel.sway_yaw_inertia * rate.sway + vessel.inertia.yaw * rate.yaw, load.yaw, 1e-5);
  }
}

TEST(Equations, ASteadyCurrentOnlyCarriesTheShipAlong) {
  const Vessel vessel = lopsided();
  const Conditions stream{.weather = {.current_mps = {0.8, -0.5}}};
  Chance chance(2);
  State carried = state_under_way(chance);
  State calm = through_water(carried, stream.weather);
  for (int k = 0; k < 200; ++k) {
    carried = advance(vessel, carried, carried, 0.1, stream);
    calm = advance(vessel, calm, calm, 0.1);
  }
  EXPECT_LT(distance(carried.position_m, calm.position_m + 20 * stream.weather.current_mps), 1e-6);
  EXPECT_NEAR(carried.heading_rad, calm.heading_rad, 1e-8);
}

}  // namespace
}  // namespace searoom::test
