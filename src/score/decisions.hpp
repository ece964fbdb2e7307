#pragma once

#include <vector>

#include "score/actions.hpp"
#include "sim/scenario.hpp"
#include "sim/voyage.hpp"

namespace searoom {

enum class Outcome {
  passed,
  near_miss,      ///< The hulls came nearer than the score allows.
  collision,      ///< The hulls touched.
  still_closing,  ///< The voyage ended, she disappeared, or another meeting with her began, before they passed.
};

/// What own ship did in one meeting, and how it came out.
struct Decision {
  MeetingRecord meeting;
  /// What was done from the meeting's start to its closest point, and shortly before it for this ship.
  std::vector<Action> actions{};
  /// Until when course and speed stayed those of the meeting's start; `closest_s` at the latest.
  double held_until_s = 0;
  Outcome outcome = Outcome::passed;
  double closest_s = 0;                       ///< For a collision, when the hulls touched.
  double distance_m = infinity;               ///< Between centres then.
  double hull_gap_m = infinity;               ///< The least in the meeting.
  Vec2 bearing{};                             ///< Of the other ship then, in own frame.
  Vec2 aspect{};                              ///< Of own ship then, in the other's.
  std::optional<double> later_collision_s{};  ///< When the two collided, if that was after this meeting.

  [[nodiscard]] bool is_for_her(const Action& action) const {
    return action.purpose == Purpose::ship && action.ship == meeting.ship;
  }
};

/// One for each of the voyage's meetings, in order of time.
std::vector<Decision> decisions_in(const Scenario& scenario, const Voyage& voyage);

}  // namespace searoom
