#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "searoom/geometry.hpp"

namespace searoom {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Half the diagonal of a unit square, rounded up: no point of a grid cell is more cell widths from its centre.
inline constexpr double cell_half_diagonal = 0.71;

inline double square(double x) { return x * x; }
inline double dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
/// Positive when b points to starboard of a.
inline double cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }
inline double norm(Vec2 a) { return std::sqrt(dot(a, a)); }
inline double distance(Vec2 a, Vec2 b) { return norm(a - b); }
inline bool is_finite(Vec2 a) { return std::isfinite(a.x) && std::isfinite(a.y); }
inline Vec2 lerp(Vec2 a, Vec2 b, double share) { return a + share * (b - a); }

inline Vec2 direction(double heading) { return {std::cos(heading), std::sin(heading)}; }
inline double bearing_of(Vec2 a) { return std::atan2(a.y, a.x); }
/// The same angle in [-pi, pi].
inline double wrap(double angle) { return std::remainder(angle, 2 * pi); }
/// The angle that equals `angle` up to whole turns and lies nearest to `near`.
inline double unwrap(double angle, double near) { return near + wrap(angle - near); }
/// The turn from direction a to direction b, to starboard positive.
inline double turn_between(Vec2 a, Vec2 b) { return std::atan2(cross(a, b), dot(a, b)); }

/// From the frame of a ship whose bow points along the unit vector `bow` to the chart's frame, and back.
inline Vec2 to_chart(Vec2 body, Vec2 bow) { return {body.x * bow.x - body.y * bow.y, body.x * bow.y + body.y * bow.x}; }
inline Vec2 to_body(Vec2 chart, Vec2 bow) { return {dot(bow, chart), cross(bow, chart)}; }

struct Segment {
  Vec2 a;
  Vec2 b;
};

inline Vec2 closest_on(const Segment& segment, Vec2 point) {
  constexpr double least_squared_length = 1e-18;  // Avoids 0 / 0 for a segment that is a point.
  const Vec2 along = segment.b - segment.a;
  const double share = dot(point - segment.a, along) / std::max(dot(along, along), least_squared_length);
  return segment.a + std::clamp(share, 0.0, 1.0) * along;
}

inline double squared_distance(const Segment& segment, Vec2 point) {
  const Vec2 gap = closest_on(segment, point) - point;
  return dot(gap, gap);
}

/// Whether the two cross or touch. Segments on one line never count as crossing.
inline bool crosses(const Segment& s, const Segment& t) {
  const Vec2 u = s.b - s.a;
  const Vec2 v = t.b - t.a;
  return cross(u, v) != 0 && cross(u, t.a - s.a) * cross(u, t.b - s.a) <= 0 &&
         cross(v, s.a - t.a) * cross(v, s.b - t.a) <= 0;
}

/// A rectangle along the axes. It is empty until a point is included.
struct Box {
  Vec2 low{infinity, infinity};
  Vec2 high{-infinity, -infinity};

  void include(Vec2 point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  [[nodiscard]] Box grown(double by) const { return {low - Vec2{by, by}, high + Vec2{by, by}}; }
  [[nodiscard]] Vec2 size() const { return high - low; }
  [[nodiscard]] Vec2 centre() const { return lerp(low, high, 0.5); }
  [[nodiscard]] Vec2 clamp(Vec2 point) const {
    return {std::min(std::max(point.x, low.x), high.x), std::min(std::max(point.y, low.y), high.y)};
  }
  [[nodiscard]] bool overlaps(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
  }
};

template <class Points>
Box bounds_of(const Points& points) {
  Box box;
  for (const Vec2 point : points) box.include(point);
  return box;
}

/// The points p with dot(normal, p) <= offset. The normal has unit length.
struct HalfPlane {
  Vec2 normal;
  double offset = 0;

  /// How far inside the point lies; negative outside.
  [[nodiscard]] double room(Vec2 point) const { return offset - dot(normal, point); }
};

}  // namespace searoom
