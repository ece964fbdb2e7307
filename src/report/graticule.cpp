#include "report/graticule.hpp"

#include <fmt/core.h>

namespace searoom {
namespace {

/// Angles are counted in hundredths of a minute, so that their names come out exact.
constexpr long hundredths_in_degree = 6000;
constexpr auto grid_steps =
    std::to_array<long>({1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 3000, 6000, 12'000, 30'000, 60'000, 180'000});
constexpr double most_lines_in_span = 8;
/// A line bends on the plane, and is drawn in this many pieces.
constexpr int grid_line_pieces = 8;

std::string name_of_angle(long hundredths, char positive, char negative) {
  const long whole = std::abs(hundredths);
  const double minutes = static_cast<double>(whole % hundredths_in_degree) / 100;
  return fmt::format("{}°{}{:g}'{}", whole / hundredths_in_degree, minutes < 10 ? "0" : "", minutes,
                     hundredths < 0 ? negative : positive);
}

/// Calls visit(hundredths) for each round angle between two, given in degrees.
template <class Visit>
void for_each_round_angle(double low, double high, double span_degrees, const Visit& visit) {
  const double least = span_degrees * hundredths_in_degree / most_lines_in_span;
  const auto found = std::ranges::find_if(grid_steps, [&](long step) { return static_cast<double>(step) >= least; });
  const long step = found == grid_steps.end() ? grid_steps.back() : *found;
  const auto in_steps = [&](double degrees) { return degrees * hundredths_in_degree / static_cast<double>(step); };
  for (long k = std::lround(std::ceil(in_steps(low))); static_cast<double>(k) <= in_steps(high); ++k) visit(k * step);
}

}  // namespace

std::vector<GridLine> graticule(const GeoBox& window, double span, const std::function<Vec2(GeoPoint)>& to_plane) {
  std::vector<GridLine> lines;
  const auto add = [&](GeoPoint from, GeoPoint to, std::string text, bool is_meridian) {
    GridLine& added = lines.emplace_back(GridLine{{}, std::move(text), is_meridian});
    for (int i = 0; i <= grid_line_pieces; ++i) {
      const Vec2 place = lerp({from.lat, from.lon}, {to.lat, to.lon}, static_cast<double>(i) / grid_line_pieces);
      added.line.push_back(to_plane({place.x, place.y}));
    }
  };
  const double degrees = span / (60 * nautical_mile);
  for_each_round_angle(window.low.lat, window.high.lat, degrees, [&](long hundredths) {
    const double lat = static_cast<double>(hundredths) / hundredths_in_degree;
    add({lat, window.low.lon}, {lat, window.high.lon}, name_of_angle(hundredths, 'N', 'S'), false);
  });
  for_each_round_angle(window.low.lon, window.high.lon, degrees / std::cos(window.centre().lat * degree),
                       [&](long hundredths) {
                         const double lon = static_cast<double>(hundredths) / hundredths_in_degree;
                         const long wrapped = std::lround(std::remainder(lon, 360) * hundredths_in_degree);
                         add({window.low.lat, lon}, {window.high.lat, lon}, name_of_angle(wrapped, 'E', 'W'), true);
                       });
  return lines;
}

std::vector<GridLine> graticule(const Frame& frame, const Box& charted, const Box& shown) {
  if (frame.is_long()) return {};
  return graticule(frame.window(charted), std::max(shown.size().x, shown.size().y),
                   [&](GeoPoint point) { return frame.to_plane(point); });
}

}  // namespace searoom
