#pragma once

#include "route/leg.hpp"
#include "rules/surroundings.hpp"

namespace searoom {

/// A corner of a passage plan is the planner's own, and is not worth going back for. If other ships have put her off
/// the leg, or may do so, this gives the wider radius within which the leg then ends. The prices of the zones keep her
/// to their rules on the way.
std::optional<double> loose_radius(const Leg& leg, const TimedState& start, const Surroundings& surroundings);

}  // namespace searoom
