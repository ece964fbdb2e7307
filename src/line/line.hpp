#pragma once

#include <memory>
#include <vector>

#include "geometry/dubins.hpp"
#include "line/turning.hpp"
#include "line/vertex.hpp"

namespace searoom {

/// A smooth curve along a route, which the ship can sail. A place on it is given by the distance along it.
struct Line {
  struct Point {
    double along = 0;
    Place place{};
    // Of the part that ends here.
    double speed_limit = 0;
    double speed = 0;  ///< Less than the limit in a tight bend.
    double cross_track = infinity;
  };

  Turning turning;
  std::vector<Point> points;        ///< Close together in bends. Their courses run on without a jump.
  std::vector<Vertex> waypoints{};  ///< The user's, that it was faired from.

  [[nodiscard]] double length() const { return points.back().along; }
  [[nodiscard]] Point at(double along) const;
};

/// The part of a line that one leg covers.
struct LinePart {
  std::shared_ptr<const Line> line;
  double from = 0;
  double to = 0;
  double end = 0;               ///< Where she leaves the line, on this leg or a later one,
  double end_speed = infinity;  ///< and the most that she may make there.
};

}  // namespace searoom
