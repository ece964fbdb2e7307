#pragma once

#include "io/chart/chart_file.hpp"
#include "io/chart/shapes.hpp"

namespace searoom {

/// Adds what is no-go, the zones and the scenery within the coverage of the cells among the files, each place by the
/// most detailed cell that covers it, and sets the chart's `cause_at`. Gives that coverage.
Outline add_enc(const std::vector<std::string>& files, const ChartNeeds& needs, Cutter& cutter, ChartFile& chart);

}  // namespace searoom
