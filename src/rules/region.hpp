#pragma once

#include "geometry/fix.hpp"

namespace searoom {

/// Water that own ship's centre must keep out of: the points within `radius` of a box that is fixed to the other ship.
/// In her frame x is ahead and y to starboard. An empty box at her centre gives a ring.
struct Region {
  Box core{{}, {}};
  double radius = 0;
  bool may_lapse = false;  ///< It may be gone before the ships have passed, so no bound may count on it.

  /// How far inside a point in the other ship's frame lies; negative outside.
  [[nodiscard]] double depth(Vec2 point) const {
    const double outside = distance(core.clamp(point), point);
    if (outside > 0) return radius - outside;
    return radius +
           std::min({point.x - core.low.x, core.high.x - point.x, point.y - core.low.y, core.high.y - point.y});
  }
  /// On the chart, with the corners rounded in steps.
  [[nodiscard]] Polygon outline(const Fix& other) const;
};

/// A region along the other ship's centre line, from `astern` of her centre to `ahead` of it.
inline Region strip_region(double astern, double ahead, double radius) { return {{{-astern, 0}, {ahead, 0}}, radius}; }

}  // namespace searoom
