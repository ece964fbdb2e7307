#pragma once

#include <string>

#include "io/json_text.hpp"
#include "sim/scenario.hpp"
#include "sim/voyage.hpp"

namespace searoom {

/// Such as "Waypoint 1 was taken by ship 2: passed 26 m off".
std::string in_words(const Scenario& scenario, const TakenRecord& taken);

/// `taken_places` of the summary.
Json taken_places_json(const Scenario& scenario, const Voyage& voyage);

}  // namespace searoom
