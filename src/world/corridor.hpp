#pragma once

#include <vector>

#include "world/shore.hpp"

namespace searoom {

/// A convex piece of water round a seed: no shore lies within all the sides and nearer to the seed than `reach`.
struct Corridor {
  struct Side {
    HalfPlane plane;
    double gap = 0;  ///< From the seed.
  };
  std::vector<Side> sides;
  double reach = 0;
};

/// Grows the corridor from the seed outwards: takes the nearest point of shore, cuts there with a half-plane, and
/// repeats. Its reach falls short of `reach` if it runs out of sides, and is 0 if the seed touches the shore.
Corridor grow_corridor(const Shore& shore, const Convex& seed, double reach, std::size_t max_sides);

}  // namespace searoom
