#pragma once

#include "io/json_text.hpp"
#include "report/chart_drawing.hpp"

namespace searoom {

/// A drawing of the chart, for page/chart.js, with so many decimals. Its shapes are thinned from the `finest` tolerance
/// up to the `coarsest`, until the page can hold them.
Json replay_chart(const ChartDrawing& drawing, double finest, double coarsest, int decimals);

}  // namespace searoom
