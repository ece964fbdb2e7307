#pragma once

#include "io/chart/chart_file.hpp"
#include "io/json_field.hpp"
#include "io/scenario_file.hpp"

namespace searoom {

/// Refuses a start, a waypoint or a goal that lies in a no-go area, with the cause and the nearest place that would do.
/// The fields are own ship's, for the message.
void check_ends(const ScenarioFile& input, const std::optional<ChartFile>& chart, const Field& start,
                const std::vector<Field>& waypoints);

}  // namespace searoom
