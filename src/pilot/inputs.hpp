#pragma once

#include "searoom/planner.hpp"

namespace searoom {

/// Each throws InputError naming the first field that is wrong, as a scenario's `searoom` block spells it.
void validate(const Options& options, const Vessel& vessel);
void validate(const Goal& goal, const Vessel& vessel);
void validate(const State& own, const Vessel& vessel);
void validate(const Weather& weather);

}  // namespace searoom
