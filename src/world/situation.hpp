#pragma once

#include <optional>
#include <vector>

#include "model/conditions.hpp"
#include "searoom/trajectory.hpp"
#include "world/other_ship.hpp"
#include "world/shore.hpp"

namespace searoom {

/// Water in which own route itself asks for a change of course or speed.
struct TurningPlace {
  Vec2 centre;
  double radius = 0;
};

/// Everything that is known in one cycle. It is made at the start of the cycle and never changed.
struct Situation {
  TimedState own;  ///< The best estimate of own ship's state.
  const Shore& shore;
  std::vector<OtherShip> ships{};  ///< Those reported, in the caller's order, and then those that are lost.
  std::vector<TurningPlace> turning_places{};
  /// The weather and the model's errors as estimated. None while the ship follows her calm-water model exactly.
  std::optional<Conditions> disturbance{};
};

}  // namespace searoom
