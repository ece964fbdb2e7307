#pragma once

#include "manoeuvre/solver.hpp"
#include "route/leg_map.hpp"

namespace searoom {

/// Turns a ship short round by backing and filling: ahead with the helm one way, astern with it the other, until she
/// heads the way that the water leads. The move starts at time 0 and ends nearly at rest.
///
/// None unless she needs it: that way lies abaft her beam, she cannot turn on the spot, and there is no room near by
/// to turn under way. None also if it cannot be done.
std::optional<Trajectory> short_round(LegMap& map, ManoeuvreSolver& solver, const State& from);

}  // namespace searoom
