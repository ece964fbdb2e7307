#pragma once

#include "pilot/cycle.hpp"
#include "pilot/mode.hpp"

namespace searoom {

/// Searches for a passage that continues `start`, and commits to it if there is one within the cost limit.
Status search_on(Cycle& cycle, Trigger trigger, const Passage& start, std::optional<double> cost_limit = std::nullopt);

/// Searches from where she is, and takes refuge if that finds no way. `last_pause` is how long she waited for this try.
Mode replan(Cycle& cycle, Trigger trigger, double last_pause = 0);

/// The shortest wait after a search that failed: one cycle.
inline constexpr double shortest_pause_s = 2;

}  // namespace searoom
