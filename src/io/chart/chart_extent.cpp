#include "io/chart/chart_extent.hpp"

#include <fmt/format.h>

#include "io/chart/degrees.hpp"

namespace searoom {
namespace {

/// A leg is looked at this often, to find where it passes between two charts.
constexpr double extent_step_m = 100;
/// More extents than this would hide the message.
constexpr std::size_t most_extents_named = 3;

std::optional<GeoPoint> first_beyond(std::span<const Vec2> line, const Frame& frame, std::span<const GeoBox> extents) {
  FrameWalk walk(frame);
  for (std::size_t i = 0; i < line.size(); ++i) {
    const Vec2 from = line[i == 0 ? 0 : i - 1];
    const int steps = 1 + static_cast<int>(distance(from, line[i]) / extent_step_m);
    for (int step = 1; step <= steps; ++step) {
      const Vec2 point = lerp(from, line[i], static_cast<double>(step) / steps);
      const GeoPoint place = walk.to(point).to_earth(point);
      if (std::ranges::none_of(extents, [&](const GeoBox& extent) { return extent.contains(place); })) return place;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> beyond_charts(std::string_view what, std::span<const Vec2> line, const Frame& frame,
                                         std::span<const GeoBox> extents) {
  const std::optional<GeoPoint> place = extents.empty() ? std::nullopt : first_beyond(line, frame, extents);
  if (!place) return std::nullopt;
  std::vector<std::string> covered;
  for (const GeoBox& extent : extents.first(std::min(extents.size(), most_extents_named)))
    covered.push_back(extent.text());
  return fmt::format("{} is beyond the extent of the charts at {}, where land may be missing; they cover {}{}", what,
                     place_text({place->lat, place->lon}), fmt::join(covered, "; "),
                     covered.size() < extents.size() ? "; and more" : "");
}

}  // namespace searoom
