#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "io/json_field.hpp"
#include "sim/scenario.hpp"

namespace searoom {

/// Reads the options and the simulator's settings from a scenario's `searoom` block, which may be absent. Any key that
/// is neither one of theirs nor in `other_keys` is an error.
void read_settings(const Field& block, const std::vector<std::string>& other_keys, Scenario& scenario);

/// The same for a planner alone: the simulator's keys are an error too.
Options read_options(const Field& block);

/// The keys with their values. Null stands for a default that follows from the ships.
nlohmann::ordered_json settings_json(const Scenario& scenario);

}  // namespace searoom
