#pragma once

#include "rules/encounter.hpp"

namespace searoom {

/// Own course and speed, as changes from those at the start of an encounter.
struct Alteration {
  double turn = 0;  ///< To starboard positive.
  double pace = 1;  ///< Own speed as a share of what it was.
};

inline Alteration alteration_since(const Encounter& encounter, const Fix& own) {
  // A ship with no way on has no course.
  return {is_under_way(own) ? turn_between(encounter.own_velocity, own.velocity) : 0,
          norm(own.velocity) / norm(encounter.own_velocity)};
}

/// The alterations that a rule allows.
struct Helm {
  double least_turn = -infinity;
  double most_turn = infinity;
  double least_pace = -infinity;
  double most_pace = infinity;

  /// How far an alteration lies outside the limits on the turn, and on the pace; negative inside.
  [[nodiscard]] double excess_turn(const Alteration& made) const {
    return std::max(least_turn - made.turn, made.turn - most_turn);
  }
  [[nodiscard]] double excess_pace(const Alteration& made) const {
    return std::max(least_pace - made.pace, made.pace - most_pace);
  }
};

}  // namespace searoom
