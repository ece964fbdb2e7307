#pragma once

#include "searoom/planner.hpp"
#include "world/land_check.hpp"

namespace searoom {

/// Each throws InputError naming the first field that is wrong, as a scenario's `searoom` block spells it.
void validate(const Options& options, const Vessel& vessel);
void validate(const Goal& goal, const Vessel& vessel);
void validate(const State& own, const Vessel& vessel);
void validate(const Weather& weather);

Clearance clearance_for(const Options& options, const Vessel& vessel);
LandCheck land_check_for(const Shore& shore, const Options& options, const Vessel& vessel);

}  // namespace searoom
