#include "report/chart_picture.hpp"

#include <fmt/core.h>

#include "report/map_view.hpp"
#include "report/words.hpp"

namespace searoom {

std::string chart_svg(const ChartFile& chart, const std::string& title) {
  constexpr std::size_t most_notes = 6;
  const GeoBox& window = chart.window;
  // A plain cylindrical projection, which holds for a chart of any size.
  constexpr double metres_per_degree = 60 * nautical_mile;
  const double east = metres_per_degree * std::cos(window.centre().lat * degree);
  const auto flat = [&](GeoPoint point) { return Vec2{point.lat * metres_per_degree, point.lon * east}; };
  const Chart areas = chart.mapped(flat);
  const Box area{flat(window.low), flat(window.high)};
  const double height = std::clamp(1160 * area.size().x / area.size().y, 300.0, 1160.0);
  const double width = std::clamp(height * area.size().y / area.size().x, 300.0, 1160.0);
  const MapView view({{20, 72}, {20 + width, 72 + height}}, area);

  Svg svg;
  svg.text({20, 30}, title, "font-size='19' font-weight='bold'");
  Vec2 at{20, 46};
  for (const AreaKind kind : area_kinds) {
    svg.rectangle({at, at + Vec2{22, 14}}, style_of(kind));
    svg.text(at + Vec2{28, 11}, name_of(kind));
    at.x += 110;
  }
  svg.begin_clip(view.pixels());
  view.draw_chart(svg, areas);
  svg.end_clip();
  view.draw_furniture(svg);
  at = {20, height + 92};
  svg.text(at, fmt::format("{:.4f}, {:.4f} to {:.4f}, {:.4f}. Not for navigation.", window.low.lat, window.low.lon,
                           window.high.lat, window.high.lon));
  for (std::size_t i = chart.notes.size() - std::min(most_notes, chart.notes.size()); i < chart.notes.size(); ++i) {
    at.y += 17;
    svg.text(at, chart.notes[i]);
  }
  return svg.finish({1200, at.y + 16}, title);
}

}  // namespace searoom
