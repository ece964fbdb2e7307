#include "geometry/convex.hpp"

#include <stdexcept>
#include <vector>

namespace searoom {

// Andrew's monotone chain.
Convex Convex::around_sorting(std::span<Vec2> points) {
  std::sort(points.begin(), points.end(), [](Vec2 a, Vec2 b) { return a.x < b.x || (a.x == b.x && a.y < b.y); });
  Convex hull;
  if (points.empty()) return hull;
  auto& corners = hull.corners_;
  std::size_t& count = hull.count_;
  const auto extend = [&](Vec2 point, std::size_t keep) {
    while (count > keep && cross(corners[count - 1] - corners[count - 2], point - corners[count - 2]) <= 0) --count;
    if (count == corners.size()) throw std::length_error("a convex outline has too many corners");
    corners[count++] = point;
  };
  for (const Vec2 point : points) extend(point, 1);
  const std::size_t lower = count;
  for (std::size_t i = points.size() - 1; i-- > 0;) extend(points[i], lower);
  if (count > 1) --count;
  return hull;
}

Convex Convex::around(std::span<const Vec2> points) {
  std::vector<Vec2> copy(points.begin(), points.end());
  return around_sorting(copy);
}

Convex Convex::around(const Convex& a, const Convex& b) {
  Convex both = a;
  if (a.size() + b.size() > both.corners_.size()) throw std::length_error("a convex outline has too many corners");
  for (const Vec2 corner : b) both.corners_[both.count_++] = corner;
  return around_sorting({both.corners_.data(), both.count_});
}

Convex Convex::rectangle(double length, double width) {
  std::array<Vec2, 4> corners{
      {{length / 2, width / 2}, {-length / 2, width / 2}, {-length / 2, -width / 2}, {length / 2, -width / 2}}};
  return around_sorting(corners);
}

Convex Convex::placed(Vec2 position, Vec2 bow) const {
  Convex result;
  for (const Vec2 corner : *this) result.corners_[result.count_++] = position + to_chart(corner, bow);
  return result;
}

bool Convex::contains(Vec2 point) const {
  if (count_ < 3) return false;
  for (std::size_t i = 0; i < count_; ++i) {
    const auto [a, b] = side(i);
    if (cross(b - a, point - a) < 0) return false;
  }
  return true;
}

Vec2 Convex::extreme(Vec2 towards) const {
  return *std::max_element(begin(), end(), [&](Vec2 a, Vec2 b) { return dot(a, towards) < dot(b, towards); });
}

double Convex::radius() const {
  double most = 0;
  for (const Vec2 corner : *this) most = std::max(most, norm(corner));
  return most;
}

double Convex::distance_to_outline(Vec2 point) const {
  double least = infinity;
  for (std::size_t i = 0; i < count_; ++i) least = std::min(least, squared_distance(side(i), point));
  return std::sqrt(least);
}

Gap gap_between(const Convex& shape, const Segment& segment) {
  // Lengths are squared until the end, to save the roots.
  if (shape.contains(segment.a)) return {0, segment.a, segment.a};
  Gap best;
  const auto offer = [&](Vec2 from, Vec2 to) {
    const double squared = dot(to - from, to - from);
    if (squared < best.length) best = {squared, from, to};
  };
  for (std::size_t i = 0; i < shape.size(); ++i) {
    const Segment side = shape.side(i);
    if (crosses(side, segment)) return {0, side.a, side.a};
    offer(side.a, closest_on(segment, side.a));
    offer(closest_on(side, segment.a), segment.a);
    offer(closest_on(side, segment.b), segment.b);
  }
  best.length = std::sqrt(best.length);
  return best;
}

Gap gap_between(const Convex& a, const Convex& b) {
  if (b.contains(*a.begin())) return {0, *a.begin(), *a.begin()};
  Gap best;
  for (std::size_t i = 0; i < b.size() && best.length > 0; ++i) {
    const Gap gap = gap_between(a, b.side(i));
    if (gap.length < best.length) best = gap;
  }
  return best;
}

}  // namespace searoom
