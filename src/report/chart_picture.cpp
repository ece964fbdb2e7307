#include "report/chart_picture.hpp"

#include <fmt/core.h>

#include "report/chart_painting.hpp"

namespace searoom {

std::string chart_svg(const ChartFile& chart, const std::string& title) {
  constexpr std::size_t most_notes = 6;
  const GeoBox& window = chart.window;
  // A plain cylindrical projection, which holds for a chart of any size.
  constexpr double metres_per_degree = 60 * nautical_mile;
  const double east = metres_per_degree * std::cos(window.centre().lat * degree);
  const auto flat = [&](GeoPoint point) { return Vec2{point.lat * metres_per_degree, point.lon * east}; };
  const Box area{flat(window.low), flat(window.high)};
  const double height = std::clamp(1160 * area.size().x / area.size().y, 300.0, 1160.0);
  const double width = std::clamp(height * area.size().y / area.size().x, 300.0, 1160.0);
  const MapView view({{20, 44}, {20 + width, 44 + height}}, area);
  // The lines of the graticule run on beyond the frame, where they are named.
  const Vec2 border = 0.6 * Vec2{view.area().size().x / metres_per_degree, view.area().size().y / east};
  const GeoPoint middle = window.centre();
  const GeoBox beyond{{middle.lat - border.x, middle.lon - border.y}, {middle.lat + border.x, middle.lon + border.y}};
  ChartDrawing drawing = chart_drawing(chart.mapped(flat), chart.scenery_mapped(flat), view.area(), view.area());
  drawing.graticule = graticule(beyond, std::max(area.size().x, area.size().y), flat);

  Svg svg;
  svg.text({20, 30}, title, "font-size='19' font-weight='bold'");
  svg.begin_clip(view.pixels());
  paint_chart(svg, view, drawing);
  svg.end_clip();
  view.draw_furniture(svg);
  Vec2 at{20, view.pixels().high.y + 12};
  at.y += paint_chart_legend(svg, at, 1160, drawing) + 14;
  svg.text(at, fmt::format("{:.4f}, {:.4f} to {:.4f}, {:.4f}. Not for navigation.", window.low.lat, window.low.lon,
                           window.high.lat, window.high.lon));
  for (std::size_t i = chart.notes.size() - std::min(most_notes, chart.notes.size()); i < chart.notes.size(); ++i) {
    at.y += 17;
    svg.text(at, chart.notes[i]);
  }
  return svg.finish({1200, at.y + 16}, title);
}

}  // namespace searoom
