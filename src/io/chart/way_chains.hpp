#pragma once

#include <vector>

#include "io/chart/degrees.hpp"

namespace searoom {

/// Whether a line ends where it begins.
inline bool is_ring(const Polygon& line) { return line.size() > 2 && line.front() == line.back(); }

struct WayChains {
  std::vector<Polygon> lines;
  std::vector<Vec2> turned;  ///< A place on each way that ran against the greater part of its line.
};

/// Joins ways, each of two or more points in degrees, where their ends meet. A way that is given twice counts once.
WayChains chains_of(std::vector<Polygon> ways);

}  // namespace searoom
