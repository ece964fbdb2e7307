#pragma once

#include "searoom/vessel.hpp"
#include "searoom/weather.hpp"

namespace searoom {

/// The weather, and how the real ship differs from her model. The defaults are the model itself in calm water.
struct Conditions {
  Weather weather{};
  double mass = 1;  ///< The inertia, as a multiple of the model's.
  double drag = 1;  ///< The hull's damping, likewise.
  Axes push{};      ///< Any other acceleration, in the ship's frame.

  friend bool operator==(const Conditions&, const Conditions&) = default;
};

}  // namespace searoom
