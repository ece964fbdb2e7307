#pragma once

#include <optional>
#include <vector>

#include "model/conditions.hpp"
#include "searoom/trajectory.hpp"
#include "world/other_ship.hpp"
#include "world/room.hpp"
#include "world/route_line.hpp"

namespace searoom {

/// Everything that is known in one cycle. It is made at the start of the cycle and never changed.
struct Situation {
  TimedState own;  ///< The best estimate of own ship's state.
  const Shore& shore;
  Room room;
  std::vector<OtherShip> ships{};  ///< Those reported, in the caller's order, and then those that are lost.
  std::vector<RouteLine> route{};  ///< The next part of it.
  std::optional<Vec2> goal{};
  std::optional<double> visibility{};  ///< None if it is clear.
  /// The weather and the model's errors as estimated. None while the ship follows her calm-water model exactly.
  std::optional<Conditions> disturbance{};
  std::vector<Fix> berths{};  ///< The one that she leaves and the one that she is bound for, if there are any.
};

}  // namespace searoom
