#pragma once

#include <string>

#include "chart/shore.hpp"
#include "io/chart/chart_file.hpp"
#include "io/route/route_file.hpp"
#include "report/result.hpp"

// A voyage and a chart in other programs' formats.

namespace searoom {

/// The trajectory thinned to waypoints. Each leg stays near it, and keeps about as much room from no-go areas as the
/// trajectory does there, or a beam if that is less.
Route route_along(const ScenarioFile& input, const Shore& shore, const Trajectory& trajectory);

/// Own track, the route's waypoints and the other ships' tracks.
std::string voyage_geojson(const Result& result, const Route& route);

/// A situation output of DNV's maritime-schema, with an event for each plan.
std::string situation_output_json(const Result& result, const Shore& shore);

std::string chart_geojson(const ChartFile& chart);

}  // namespace searoom
