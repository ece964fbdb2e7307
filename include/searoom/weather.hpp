#pragma once

#include <optional>

#include "searoom/geometry.hpp"

namespace searoom {

/// The same everywhere. Wind and current are velocities, north and east: a west wind has a positive `y`.
struct Weather {
  Vec2 wind_mps{};
  Vec2 current_mps{};
  /// Ships farther apart than this are not in sight of one another (Rule 19). If not given, it is clear.
  std::optional<double> visibility_m{};

  friend bool operator==(const Weather&, const Weather&) = default;
};

}  // namespace searoom
