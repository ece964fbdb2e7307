#pragma once

#include "searoom/planner.hpp"
#include "world/zone_map.hpp"

namespace searoom {

/// No position may be farther from the planner's first origin. It is more than once round the earth, and a double still
/// resolves a hundredth of a micrometre there.
inline constexpr double farthest_position_m = 5e7;
/// An angle beyond this is a mistake, and has lost its precision.
inline constexpr double largest_angle = 1e6;

/// Each throws InputError naming the first field that is wrong, as a scenario's `searoom` block spells it.
void validate(const Options& options, const Vessel& vessel);
void validate(const Goal& goal, const Vessel& vessel);
void validate(const State& own, const Vessel& vessel);
void validate(const Weather& weather);

/// Refuses a goal or a waypoint in a closed area, and names the area.
void require_open(const Goal& goal, const ZoneMap& zones);

}  // namespace searoom
