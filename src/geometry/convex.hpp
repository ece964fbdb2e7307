#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "geometry/plane.hpp"

namespace searoom {

/// The most corners that a hull may have. The limit lets outlines be stored without allocation.
inline constexpr std::size_t max_hull_corners = 32;

/// A convex polygon that lives on the stack, with room for two hulls. One corner is a point, two a segment.
class Convex {
 public:
  Convex() = default;
  explicit Convex(const Segment& segment) : corners_{segment.a, segment.b}, count_(2) {}

  /// The convex hull of any points. Throws std::length_error if it has more corners than there is room for.
  static Convex around(std::span<const Vec2> points);
  /// The convex hull of both.
  static Convex around(const Convex& a, const Convex& b);
  /// Centred on the origin, its length along x.
  static Convex rectangle(double length, double width);

  /// Moves this outline from a ship's frame onto the chart.
  [[nodiscard]] Convex placed(Vec2 position, Vec2 bow) const;
  [[nodiscard]] bool contains(Vec2 point) const;
  /// The corner that lies farthest along a direction.
  [[nodiscard]] Vec2 extreme(Vec2 towards) const;
  /// The distance from the origin to the farthest corner.
  [[nodiscard]] double radius() const;
  /// The distance from a point to the nearest side.
  [[nodiscard]] double distance_to_outline(Vec2 point) const;

  [[nodiscard]] std::size_t size() const { return count_; }
  [[nodiscard]] const Vec2* begin() const { return corners_.data(); }
  [[nodiscard]] const Vec2* end() const { return corners_.data() + count_; }
  [[nodiscard]] Segment side(std::size_t i) const { return {corners_[i], corners_[i + 1 == count_ ? 0 : i + 1]}; }

 private:
  static Convex around_sorting(std::span<Vec2> points);

  std::array<Vec2, 2 * max_hull_corners + 1> corners_;
  std::size_t count_ = 0;
};

/// The shortest line between two shapes. If they overlap, its length is 0 and its ends are arbitrary.
struct Gap {
  double length = infinity;
  Vec2 from;
  Vec2 to;
};

Gap gap_between(const Convex& shape, const Segment& segment);
Gap gap_between(const Convex& a, const Convex& b);

}  // namespace searoom
