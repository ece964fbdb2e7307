#include "io/chart/degrees.hpp"

#include <fmt/format.h>

namespace searoom {

double metres_between(Vec2 a, Vec2 b) {
  return 60 * nautical_mile * norm({a.x - b.x, (a.y - b.y) * std::cos((a.x + b.x) / 2 * degree)});
}

double metres_along(const Polygon& line) {
  double length = 0;
  for (std::size_t i = 1; i < line.size(); ++i) length += metres_between(line[i - 1], line[i]);
  return length;
}

std::string place_text(Vec2 point) { return fmt::format("{:.5f}, {:.5f}", point.x, std::remainder(point.y, 360)); }

std::string places_text(const std::vector<Vec2>& points) {
  constexpr std::size_t most_named = 5;  // They still fit a few lines of a terminal.
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(points.size(), most_named); ++i) names.push_back(place_text(points[i]));
  if (points.size() > most_named) names.push_back(fmt::format("and {} more", points.size() - most_named));
  return fmt::format("{}", fmt::join(names, "; "));
}

}  // namespace searoom
