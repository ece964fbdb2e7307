#include "model/equations.hpp"

#include "model/dynamics.hpp"

namespace searoom {

Equations::Equations(const Vessel& vessel, const Conditions& conditions)
    : vessel_(vessel),
      weather_(conditions.weather),
      push_(conditions.push),
      inertia_{conditions.mass * vessel.inertia, conditions.mass * vessel.sway_yaw_inertia},
      inverse_inertia_(inertia_.inverse()),
      hull_{conditions.drag * vessel.linear_damping, conditions.drag * vessel.quadratic_damping} {
  if (weather_.wind_mps != Vec2{}) wind_ = WindForce::on(vessel);
}

}  // namespace searoom
