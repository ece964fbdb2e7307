#pragma once

#include <string>

#include "io/chart/chart_file.hpp"
#include "io/route/route_file.hpp"
#include "report/result.hpp"

namespace searoom {

/// Own track, the route's waypoints and the other ships' tracks.
std::string voyage_geojson(const Result& result, const Route& route);

std::string chart_geojson(const ChartFile& chart);

}  // namespace searoom
