#pragma once

#include "line/run.hpp"
#include "rules/surroundings.hpp"

namespace searoom {

/// Rule 9(a): moves a run over to the starboard edge of its fairway, as far as is safe, where it meets another ship.
/// Between meetings she keeps farther from the edge, for the sake of the bank and the buoys.
void edge_over_for_meetings(Run& run, const Surroundings& surroundings);

}  // namespace searoom
