#pragma once

#include <vector>

#include "world/shore.hpp"

namespace searoom {

/// A convex piece of water round a shape, the seed. Inside all its sides, there is no shore within `reach` of the seed.
struct Corridor {
  struct Side {
    HalfPlane plane;
    double gap = 0;  ///< From the seed.
  };
  std::vector<Side> sides;
  double reach = 0;
};

/// Grows the corridor from the seed outwards: takes the nearest point of shore, cuts there with a half-plane, and
/// repeats. The result's reach is less than `reach` if the sides run out, and 0 if the seed touches the shore.
Corridor grow_corridor(const Shore& shore, const Convex& seed, double reach, std::size_t max_sides);

}  // namespace searoom
