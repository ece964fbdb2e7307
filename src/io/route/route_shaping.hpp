#pragma once

#include "io/route/route_file.hpp"

namespace searoom {

struct ShapedRoute {
  std::vector<RouteMark> marks;
  double jitter_m = 0;  ///< What was smoothed away from a recorded track.
};

/// The waypoints that a ship of that length needs to follow the route. A recorded track loses its jitter. Any other
/// route loses only repeated points, and those that lie on the way between their neighbours.
ShapedRoute shaped_for(const Route& route, double length);

}  // namespace searoom
