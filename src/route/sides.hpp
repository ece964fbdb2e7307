#pragma once

#include "line/line.hpp"
#include "world/land_check.hpp"

namespace searoom {

/// A place beside land that lies across a line, from `along.least` to `along.most`, on the one side where the leg's
/// cross-track limits leave room to pass. None if both sides do or neither does, or if that side is much the nearer
/// anyway.
std::optional<Place> place_within_limits(const Line& line, Interval along, const LandCheck& land);

}  // namespace searoom
