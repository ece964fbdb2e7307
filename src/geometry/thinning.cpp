#include "geometry/thinning.hpp"

namespace searoom {

std::vector<std::size_t> thinned(std::span<const Vec2> points, double tolerance,
                                 const std::function<bool(std::size_t, std::size_t)>& may_join) {
  // On a zigzag the farthest point lies next to an end each time, and the work would grow with the square of the
  // points. After this many looks at each point, a long stretch is therefore split in its middle half.
  constexpr std::size_t looks_per_point = 64;
  constexpr std::size_t long_stretch = 256;
  std::size_t looks = 0;
  if (points.empty()) return {};
  std::vector<std::size_t> kept{0};
  std::vector<std::size_t> ahead(points.size() > 1 ? 1 : 0, points.size() - 1);
  while (!ahead.empty()) {
    const std::size_t first = kept.back();
    const std::size_t last = ahead.back();
    std::size_t farthest = (first + last) / 2;
    double most = 0;
    looks += last - first;
    const bool is_hurried = looks > looks_per_point * points.size() && last - first > long_stretch;
    const std::size_t margin = is_hurried ? (last - first) / 4 : 0;
    double most_inside = 0;
    for (std::size_t i = first + 1; i < last; ++i) {
      const double off = squared_distance({points[first], points[last]}, points[i]);
      most = std::max(most, off);
      if (off <= most_inside || i < first + margin || i > last - margin) continue;
      most_inside = off;
      farthest = i;
    }
    if (last > first + 1 && (most > square(tolerance) || (may_join && !may_join(first, last)))) {
      ahead.push_back(farthest);
    } else {
      kept.push_back(last);
      ahead.pop_back();
    }
  }
  return kept;
}

std::vector<std::size_t> thinned_in_time(std::span<const Fix> fixes, double tolerance, double turn) {
  // An error along the track shows less than one across it, so more is allowed.
  constexpr double timing_allowance = 2;
  std::vector<Vec2> points(fixes.size());
  std::ranges::transform(fixes, points.begin(), &Fix::position);
  return thinned(points, tolerance, [&](std::size_t first, std::size_t last) {
    return std::ranges::all_of(fixes.subspan(first, last - first), [&](const Fix& fix) {
      const Fix steady = interpolate(fixes[first], fixes[last], fix.time);
      return distance(steady.position, fix.position) <= timing_allowance * tolerance &&
             !(distance(steady.bow, fix.bow) > turn);
    });
  });
}

}  // namespace searoom
