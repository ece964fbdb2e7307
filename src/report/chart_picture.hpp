#pragma once

#include <string>

#include "io/chart/chart_file.hpp"

namespace searoom {

/// The chart as own ship sees it, with its legend and its notes below.
std::string chart_svg(const ChartFile& chart, const std::string& title);

}  // namespace searoom
