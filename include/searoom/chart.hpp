#pragma once

#include <vector>

#include "searoom/geometry.hpp"

namespace searoom {

/// Land or other water that the hull must not touch. An outline of one corner is a point hazard, of two a line.
struct NoGoArea {
  Polygon outline{};
  std::vector<Polygon> holes{};
};

/// Everything outside the areas is navigable. Areas may overlap.
struct Chart {
  std::vector<NoGoArea> areas{};
};

}  // namespace searoom
