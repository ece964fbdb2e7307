#pragma once

#include <functional>

#include "world/shore.hpp"

namespace searoom {

/// A zone, with its outline in a form that answers quickly.
struct ZoneArea : Zone {
  ZoneArea(Zone zone, std::size_t index_in_chart);

  [[nodiscard]] bool holds(Vec2 point) const { return box.clamp(point) == point && edges.surrounds(point); }
  /// 0 inside, and at most `cap`.
  [[nodiscard]] double gap_to(Vec2 point, double cap) const;
  /// 0 if the shape touches it, and at most `cap`.
  [[nodiscard]] double gap_to(const Convex& shape, double cap) const;
  /// The unit vector along which the traffic of a lane or a roundabout goes there.
  [[nodiscard]] Vec2 flow_at(Vec2 point) const;

  std::size_t index;
  Shore edges;
  Box box;
  double breadth = 0;  ///< Twice its area over its perimeter, which for a long strip is its width.
};

/// The outlines of the zones that `counts`, without the parts along which two of them join into one stretch of water.
Shore banks_of(std::span<const ZoneArea> zones, const std::function<bool(const ZoneArea&)>& counts,
               const std::function<bool(const ZoneArea&, const ZoneArea&, Vec2 place)>& join);

}  // namespace searoom
