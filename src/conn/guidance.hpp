#pragma once

// How the boat is kept to the model ship's trajectory.

#include "conn/own_motion.hpp"
#include "geometry/fix.hpp"

namespace searoom::conning {

/// The time at which the trajectory passes nearest to the boat. Where it lies still, that is her own time.
double time_abreast(std::span<const Fix> path, const OwnMotion& own, const Vessel& vessel);

/// What she should make good over the ground.
struct Aim {
  double course = 0;
  double speed = 0;
  bool needs_hand =
      false;  ///< The trajectory goes astern, sideways or short round, and she has no room to do otherwise.
};

/// The course leads the trajectory's by her lag, and turns her back towards it. `has_room` says that nothing is near
/// enough to mind a wider turn than the trajectory's.
Aim aim_along(std::span<const Fix> path, const OwnMotion& own, const Vessel& vessel, bool has_room);

}  // namespace searoom::conning
