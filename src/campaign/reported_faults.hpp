#pragma once

#include "score/score.hpp"
#include "sim/voyage.hpp"

namespace searoom {

/// Whether the planner itself told of a fault of the score, at about its time: by an alarm, or by a breach that came
/// to pass towards the same ship, or towards none if the fault concerns none. A fault of the voyage as a whole, such as
/// a late arrival, has no time and is never reported.
bool was_reported(const Finding& fault, const Voyage& voyage);

}  // namespace searoom
