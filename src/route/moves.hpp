#pragma once

// What the slow moves share that are made for the place, since the lattice has none like them.

#include "route/leg_searcher.hpp"

namespace searoom {

/// The most that she makes in such a move.
double creeping_speed(const Vessel& vessel);

/// The distance from land that a move between two poses keeps.
double margin_between(const Fix& from, const Fix& to, const LandCheck& land);

/// Lengthens the passage by a move that starts where it ends. False, and nothing is changed, unless the move is clear
/// of land and ships, and breaks the rules by no more than `most_penalty`.
bool add_move(const Trajectory& move, Growth& growth, const ManoeuvreSolver& solver, const LandCheck& land,
              const Lookout& lookout, double most_penalty);

}  // namespace searoom
