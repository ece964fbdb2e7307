#pragma once

#include "searoom/geometry.hpp"

namespace searoom {

/// The wind and the current, the same everywhere. Both are velocities, north and east: a west wind has a positive `y`.
struct Weather {
  Vec2 wind_mps{};
  Vec2 current_mps{};

  friend bool operator==(const Weather&, const Weather&) = default;
};

}  // namespace searoom
