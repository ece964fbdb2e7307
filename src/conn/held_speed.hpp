#pragma once

// The speeds at which plans are made for a boat whose speed cannot be ordered. Each needs primitives of its own, so
// there are few.

#include <cmath>
#include <optional>
#include <vector>

#include "searoom/vessel.hpp"

namespace searoom::conning {

/// Each speed is this share of the one before, from full speed down to the second share of it.
inline constexpr double held_speed_step = 0.94;
inline constexpr double least_held_share = 0.2;

inline std::vector<double> held_speeds(const Vessel& vessel) {
  std::vector<double> speeds{vessel.max_speed_mps};
  while (held_speed_step * speeds.back() > least_held_share * vessel.max_speed_mps)
    speeds.push_back(held_speed_step * speeds.back());
  return speeds;
}

/// The one for the speed that she is making. The present one stays unless that is nearly a whole step from it.
inline double held_speed_for(double speed, std::optional<double> present, const Vessel& vessel) {
  constexpr double kept_share = 0.05;
  if (present && std::abs(speed / *present - 1) < kept_share) return *present;
  double nearest = vessel.max_speed_mps;
  for (const double held : held_speeds(vessel)) {
    if (std::abs(held - speed) < std::abs(nearest - speed)) nearest = held;
  }
  return nearest;
}

}  // namespace searoom::conning
