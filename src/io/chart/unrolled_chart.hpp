#pragma once

#include <vector>

#include "io/chart/chart_file.hpp"

namespace searoom {

/// What must be read of the charts for each sheet of a chain.
std::vector<GeoBox> sheet_windows(const Frame& frame);

/// The chart on a chain of sheets. Each sheet gets the part of each area that is nearer to it than to its neighbours,
/// so no outline is stretched from one part of the route to another. Throws InputError if there are no-go areas where
/// the unrolled route overlays itself.
Chart unrolled_chart(const ChartFile& chart, const Frame& frame);

}  // namespace searoom
