#pragma once

#include "io/json_text.hpp"
#include "score/score.hpp"

namespace searoom {

/// Such as "Crossed the westbound lane at 88°, Rule 10(c)".
std::string in_words(const Scenario& scenario, const ZoneVisit& visit);

/// The `zones` of summary.json.
Json zone_visits_json(const Scenario& scenario, const Score& score);

}  // namespace searoom
