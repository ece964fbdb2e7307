#pragma once

#include <string>

#include "io/chart/chart_file.hpp"

namespace searoom {

/// What is no-go, by kind, with the chart's notes below it.
std::string chart_svg(const ChartFile& chart, const std::string& title);

}  // namespace searoom
