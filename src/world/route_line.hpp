#pragma once

#include <span>
#include <vector>

#include "geometry/plane.hpp"

namespace searoom {

/// One straight part of own route, as far as it tells which course and speed the route asks for.
struct RouteLine {
  Segment line;
  Vec2 course;  ///< A unit vector.
  double speed = 0;
  bool changes_speed = false;  ///< She must speed up or slow down to sail it.
  double wheel_over = 0;       ///< This near to its end she may begin to turn onto the next.
  bool is_bent = false;        ///< Land lies across it, so the way round may ask for any course.
  bool is_by_choice = false;   ///< It is the planner's own, and asks for no course that a duty forbids.
};

/// The index of the line that is nearest to a place, and of equally near ones the first. There must be one.
inline std::size_t nearest_line(std::span<const RouteLine> route, Vec2 place) {
  const auto off = [&](const RouteLine& part) { return squared_distance(part.line, place); };
  return static_cast<std::size_t>(std::ranges::min_element(route, {}, off) - route.begin());
}

}  // namespace searoom
