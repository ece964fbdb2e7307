#pragma once

// Paints a drawing of a chart in SVG. page/chart.js does the same in the replay.

#include "report/chart_drawing.hpp"
#include "report/map_view.hpp"

namespace searoom {

/// Pointing at a thing in a browser tells what it is.
void paint_chart(Svg& svg, const MapView& view, const ChartDrawing& drawing);

/// Land, shoals and zones alone, for a small picture.
void paint_outlines(Svg& svg, const MapView& view, const ChartDrawing& drawing);

/// In rows of that width, from a top left corner down. Returns the height that it took.
double paint_chart_legend(Svg& svg, Vec2 corner, double width, const ChartDrawing& drawing);

}  // namespace searoom
