#pragma once

#include "rules/meeting.hpp"
#include "rules/track_room.hpp"

namespace searoom {

/// A side to turn to.
enum class Side : std::int8_t { port = -1, either = 0, starboard = 1 };

/// The changes of course and speed that own route has asked for since a risk began. The duties of the helm are measured
/// beyond them.
struct RouteAsk {
  float least_turn = 0;  ///< To starboard positive.
  float most_turn = 0;
  float least_pace = 1;
  float most_pace = 1;
  std::optional<Vec2> counted_to{};  ///< The end of the last line of the route that has been counted,
  double counted_speed = 0;          ///< and its speed then.

  friend bool operator==(const RouteAsk&, const RouteAsk&) = default;
};

/// All that own ship remembers about one other. Every node of the search carries one for each ship.
struct Encounter {
  ColregsState state = ColregsState::safe;
  Meeting meeting = Meeting::none;  ///< Its duties hold until the ships are past and clear, whatever the state.
  Meeting pending = Meeting::none;  ///< The class of a new risk that has not yet lasted long enough to count.
  bool is_seen = false;
  bool holds_on = false;         ///< Rule 17(a)(i): own ship must keep course and speed.
  bool owes_alteration = false;  ///< Rule 8(b): own ship has yet to make a readily apparent one.
  bool has_given_way = false;    ///< Ever, to this ship.
  bool would_give_way = false;   ///< With no risk of collision, she has lain where own ship would give way to her.
  /// Rules 13(c) and 14(c): own ship stands on, but within the errors of the reports she may be the one to give way.
  bool is_class_in_doubt = false;
  /// Inshore, she has been head-on or crossing from starboard for a close pass while it was too early for a risk.
  bool is_forewarned = false;

  // As they were at the last step of the rules: a quick turn can sweep through a close pass between two steps.
  bool was_close = false;         ///< The distance at CPA was short.
  bool was_turned_wrong = false;  ///< Own course was farther to the forbidden side than a close pass allows.
  bool passed_to_port = false;    ///< The side on which the other ship would have passed.

  // As they were when the risk began. They are kept until it is over, so that the duties do not flicker.
  bool is_at_sea = false;
  bool is_in_fog = false;            ///< Rule 19: the ships were not in sight of one another.
  Side open_side = Side::starboard;  ///< To which own ship may turn to keep clear.
  double passing = 0;                ///< P at the place where they would have passed.
  double began = 0;
  double time_to_cpa = 0;
  Vec2 offset;  ///< From own ship to the other.
  Vec2 own_velocity;
  Vec2 other_bow;

  RouteAsk route;
  std::optional<double> altered_since;  ///< When the alteration that is owed was reached, while it is being held.
  double first_range = 0;               ///< At first sight.

  friend bool operator==(const Encounter&, const Encounter&) = default;
};

// In fog nobody stands on, whatever the class of the meeting.
inline bool stands_on(const Encounter& encounter) { return stands_on(encounter.meeting) && !encounter.is_in_fog; }
inline bool gives_way(const Encounter& encounter) {
  return encounter.meeting != Meeting::none && !stands_on(encounter);
}
inline ColregsState state_of(Meeting meeting, bool is_in_fog) {
  return is_in_fog && stands_on(meeting) ? ColregsState::give_way : state_of(meeting);
}
/// The state of the meeting while its risk lasts.
inline ColregsState active_state(const Encounter& encounter) {
  return state_of(encounter.meeting, encounter.is_in_fog);
}

/// What decides when a risk of collision with one ship begins, and of which kind it is.
struct Prospect {
  const RuleProfiles& profiles;
  const Prediction& prediction;
  const TrackRoom& room;
  std::optional<double> visibility{};
  TargetErrors errors{};  ///< Of her reports.
};

/// One step of the state machine, at own ship's time: the paper's switching function sigma.
void advance(Encounter& encounter, const Prospect& prospect, const Fix& own, const Fix& other);

/// How far the line of sight has swung since the risk began, either way. It is about a right angle as the ships pass.
inline double swing_of(const Encounter& encounter, const Fix& own, const Fix& other) {
  return std::abs(turn_between(encounter.offset, other.position - own.position));
}

/// Whether the stand-on ship may act by now (Rule 17(a)(ii)).
bool may_act(const Encounter& encounter, const RuleProfile& profile, const Fix& own, const Fix& other);

/// The paper's t_crit: how long until the hulls come within the hull gap on the present courses. None if they never do.
std::optional<double> critical_time(const RuleProfile& profile, const Fix& own, const Fix& other);

/// Switches to EM, from any state, if t_crit is below its threshold. Called only when own ship has no sound plan.
void raise_emergency(Encounter& encounter, const RuleProfile& profile, const Fix& own, const Fix& other);

}  // namespace searoom
