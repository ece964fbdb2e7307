#pragma once

#include <vector>

#include "searoom/geometry.hpp"

namespace searoom {

/// Why an area is no-go. It matters only to pictures.
enum class AreaKind { land, shallow, hazard, unknown };

/// Land or other water that the hull must not touch. An outline of one corner is a point hazard, of two a line.
struct NoGoArea {
  Polygon outline{};
  std::vector<Polygon> holes{};
  AreaKind kind = AreaKind::land;
};

/// Everything outside the areas is navigable. Areas may overlap.
struct Chart {
  std::vector<NoGoArea> areas{};
};

}  // namespace searoom
