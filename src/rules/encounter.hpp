#pragma once

#include "rules/meeting.hpp"

namespace searoom {

/// All that own ship remembers about one other. Every node of the search carries one for each ship.
struct Encounter {
  ColregsState state = ColregsState::safe;
  Meeting meeting = Meeting::none;  ///< Its duties hold until the ships are past and clear, whatever the state.
  Meeting pending = Meeting::none;  ///< The class of a new risk that has not yet lasted long enough to count.
  bool is_seen = false;
  bool holds_on = false;         ///< Rule 17(a)(i): own ship must keep course and speed.
  bool owes_alteration = false;  ///< Rule 8(b): own ship has yet to make a readily apparent one.
  bool has_given_way = false;    ///< Ever, to this ship.

  // As they were at the last step of the rules: a quick turn can sweep through a close pass between two steps.
  bool was_close = false;       ///< The distance at CPA was short.
  bool was_to_port = false;     ///< Own course was farther to port than a close pass allows.
  bool passed_to_port = false;  ///< The side on which the other ship would have passed.

  // As they were when the risk began.
  double began = 0;
  double time_to_cpa = 0;
  Vec2 offset;  ///< From own ship to the other.
  Vec2 own_velocity;
  Vec2 other_bow;

  std::optional<double> altered_since;  ///< When the alteration that is owed was reached, while it is being held.
  double first_range = 0;               ///< At first sight.

  friend bool operator==(const Encounter&, const Encounter&) = default;
};

/// One step of the state machine, at own ship's time: the paper's switching function sigma.
void advance(Encounter& encounter, const RuleProfile& profile, const Fix& own, const Fix& other);

/// How far the line of sight has swung since the risk began, either way. It is about a right angle as the ships pass.
inline double swing_of(const Encounter& encounter, const Fix& own, const Fix& other) {
  return std::abs(turn_between(encounter.offset, other.position - own.position));
}

/// Whether the stand-on ship may act by now (Rule 17(a)(ii)).
bool may_act(const Encounter& encounter, const RuleProfile& profile, const Fix& own, const Fix& other);

/// The paper's t_crit: how long until the hulls come within the hull gap on the present courses. None if they never do.
std::optional<double> critical_time(const RuleProfile& profile, const Fix& own, const Fix& other);

/// Switches to EM, from any state, if t_crit is below its threshold. Called only when a plan has broken down.
void raise_emergency(Encounter& encounter, const RuleProfile& profile, const Fix& own, const Fix& other);

}  // namespace searoom
