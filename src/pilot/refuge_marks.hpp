#pragma once

#include "pilot/cycle.hpp"

namespace searoom {

/// The marks of the legs whose ends a refuge takes her past. She is then not sent back to them.
std::vector<Passage::Mark> marks_along(const Trajectory& refuge, const Cycle& cycle);

}  // namespace searoom
