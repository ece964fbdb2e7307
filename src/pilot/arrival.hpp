#pragma once

#include "pilot/cycle.hpp"
#include "pilot/mode.hpp"

namespace searoom {

/// The mode of a ship whose passage ran out at that time.
Settling settling_from(double time, const Vessel& vessel);

/// Arrived if she has nothing left to sail and lies at the goal; otherwise the mode that she is in.
Mode check_arrival(const Mode& mode, const Cycle& cycle);

}  // namespace searoom
