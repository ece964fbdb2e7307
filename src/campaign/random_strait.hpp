#pragma once

#include <optional>
#include <vector>

#include "campaign/random_waters.hpp"
#include "sim/scripted_ship.hpp"

namespace searoom {

/// A strait is at least this many lengths of every ship wide, so that each can turn in it.
inline constexpr double least_strait_lengths = 10;

/// An invented ship, which appears at the first point of her route.
struct RandomShip {
  double length = 0;
  std::vector<RoutePoint> route;
  double appears_s = 0;
};

/// Two straight shores, a voyage between them from the origin, and the ships that she meets.
struct RandomStrait {
  RandomWaters waters;
  std::vector<RandomShip> ships;
};

/// What is drawn once for a strait, so that narrow straits and awkward meetings are as common as the others.
struct StraitChoice {
  double width = 0;
  Meeting meeting = Meeting::none;  ///< With the first ship.
  std::size_t ships = 0;
};

StraitChoice random_strait_choice(Dice& dice);

/// A strait in which own ship, of this length and speed, has the time and the room to keep every rule. None if no such
/// meeting was found for her. The conditions are those of tools/random_straits.py.
std::optional<RandomStrait> random_strait(Dice& dice, const StraitChoice& choice, double length, double speed);

}  // namespace searoom
