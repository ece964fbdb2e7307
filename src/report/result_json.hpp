#pragma once

#include <string>

#include "io/scenario_file.hpp"
#include "score/score.hpp"
#include "sim/voyage.hpp"

// docs/results.md and docs/scoring.md give the formats.

namespace searoom {

std::string summary_json(const ScenarioFile& input, const Voyage& voyage, const Score& score);
std::string score_json(const Scenario& scenario, const Score& score);

}  // namespace searoom
