#pragma once

#include "io/json_text.hpp"
#include "io/scenario_file.hpp"

namespace searoom {

/// With so many decimals.
Json corners_json(const Polygon& corners, int decimals);

/// What page/map.js needs besides the ships: the chart round the area that is shown first, the route, and the colours.
Json replay_setting(const ScenarioFile& input, const Box& area, int decimals);

}  // namespace searoom
