#pragma once

#include "pilot/cycle.hpp"
#include "pilot/mode.hpp"

namespace searoom {

/// Searches from where she is. If that finds no way in this cycle, the search goes on from a point ahead, or she takes
/// refuge. `last_pause` is how long she waited for this try.
Mode replan(Cycle& cycle, Trigger trigger, double last_pause = 0);

/// Runs a search that has just begun, while she sails her passage. `verdict` is on that passage.
Mode rethink(const Sailing& mode, Cycle& cycle, const Quest& quest, const Verdict& verdict);

/// The shortest wait after a search that failed: one cycle.
inline constexpr double shortest_pause_s = 2;

}  // namespace searoom
