#pragma once

#include "pilot/cycle.hpp"

namespace searoom {

/// Whether own ship is near enough to the start of the passage to go on with it.
bool is_near_passage(const Situation& situation, const Passage& passage, const Bridge& bridge);

/// On the passage if she is near it, and otherwise where she truly is.
Footing footing_for(const Situation& situation, const Commitment& commitment, const Bridge& bridge);

/// For the rest of the cycle, plans start where she truly is.
void leave_track(Cycle& cycle);

}  // namespace searoom
