#pragma once

#include "pilot/cycle.hpp"

namespace searoom {

/// Commits to a trajectory that brings her to rest: the one that she is on if that is still clear and no worse than
/// it was, or else the best.
void take_refuge(Cycle& cycle);
/// The same, with the trajectory that she would prefer. It ends at rest, and may be empty.
void take_refuge(Cycle& cycle, const Trajectory& preferred);

/// For a ship with no passage while a search runs: commits to going on as she is, for as long as that leaves her the
/// time to stop, and then to stopping. If danger is nearer, or she is in a refuge already, this is take_refuge().
void hold_on(Cycle& cycle);
/// Whether she can wait for a search: she has the room to hold on, or is in a refuge that is clear.
bool can_hold_on(const Cycle& cycle);

/// Commits to a refuge that is clear and has a lower price than that, if there is one. `preferred` may be empty.
bool take_refuge_below(double price, Cycle& cycle, const Trajectory& preferred);

}  // namespace searoom
