#pragma once

#include <string>

#include "io/scenario_file.hpp"
#include "sim/voyage.hpp"

// The tables of a result; docs/results.md gives their formats.

namespace searoom {

std::string trajectory_csv(const ScenarioFile& input, const Voyage& voyage);
std::string traffic_csv(const ScenarioFile& input, const Voyage& voyage);

}  // namespace searoom
