#pragma once

#include <cstddef>

#include "geometry/convex.hpp"
#include "searoom/vessel.hpp"

namespace searoom {

/// Throws InputError naming the first field, as a vessel file spells it, that no ship can have.
void validate(const Vessel& vessel);

double length_of(const Vessel& vessel);
double beam_of(const Vessel& vessel);
inline Convex hull_of(const Vessel& vessel) { return Convex::around(vessel.hull_m); }

/// As given, or estimated from the hull.
Windage windage_of(const Vessel& vessel);

/// Length over the supply vessel's. The paper's distances are multiplied by this for another ship.
double length_scale(const Vessel& vessel);
/// The time to sail own length at full speed, over the supply vessel's. The paper's times are multiplied by this.
double time_scale(const Vessel& vessel);
/// The same, but larger for a ship whose propellers are weak for its mass: how long its manoeuvres take, over the
/// supply vessel's.
double manoeuvre_scale(const Vessel& vessel);
/// The longest step with which one Runge-Kutta step follows the model closely: 2 s for the supply vessel.
double integration_step(const Vessel& vessel);

bool can_turn(const Thruster& thruster);
bool can_spin(const Thruster& thruster);
/// The angle at which the thruster stands when sailing straight ahead.
double trim_angle(const Thruster& thruster);

}  // namespace searoom
