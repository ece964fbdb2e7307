#pragma once

#include "rules/meeting.hpp"
#include "rules/rules.hpp"

namespace searoom {

/// All that own ship remembers about one other. Every node of the search carries one for each ship.
struct Encounter {
  ColregsState state = ColregsState::safe;
  Meeting meeting = Meeting::none;  ///< Its duties hold until the ships are past and clear, whatever the state.
  Meeting pending = Meeting::none;  ///< A new risk that has not lasted yet.
  bool is_seen = false;
  bool holds_on = false;         ///< Rule 17(a)(i): own ship must keep course and speed.
  bool owes_alteration = false;  ///< Rule 8(b): own ship has yet to make a readily apparent one.
  bool has_given_way = false;    ///< Ever, to this ship.

  // As they were at the last step of the rules: a quick turn can sweep through a close pass between two steps.
  bool was_close = false;       ///< By d_CPA.
  bool was_to_port = false;     ///< Own course, beyond what the rules allow at a close d_CPA.
  bool passed_to_port = false;  ///< The side on which the other ship would have passed.

  // As they were when the risk began.
  double began = 0;
  double time_to_cpa = 0;
  Vec2 offset;  ///< From own ship to the other.
  Vec2 own_velocity;
  Vec2 other_bow;

  double altered_since = infinity;  ///< While the alteration that is owed is being made.
  double first_range = 0;           ///< At first sight.

  friend bool operator==(const Encounter&, const Encounter&) = default;
};

/// The paper's switching function sigma: one step of the state machine, at own ship's time.
void advance(Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other);

/// How far the line of sight has swung since the risk began, either way. It is a right angle or so as the ships pass.
inline double swing_of(const Encounter& encounter, const Fix& own, const Fix& other) {
  return std::abs(turn_between(encounter.offset, other.position - own.position));
}

/// t_crit, with d_crit the distance between centres at which the hulls would come within the hull gap on the present
/// courses.
std::optional<double> critical_time(const Rules& rules, const Fix& own, const Fix& other);

/// Switches to EM, from any state, if t_crit is below its threshold. Called only when a plan has broken down.
void raise_emergency(Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other);

inline bool is_under_way(const Fix& ship) { return dot(ship.velocity, ship.velocity) > square(knot / 2); }

}  // namespace searoom
