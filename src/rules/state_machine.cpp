#include "rules/state_machine.hpp"

namespace searoom {
namespace {

/// Whether the ships would pass as the rules ask. Only then does a wide d_CPA end the state: otherwise a search would
/// edge to port until the risk was gone.
bool is_lawful_pass(Meeting meeting, const Rules& rules, const Fix& own, const Fix& other, const Cpa& cpa) {
  if (meeting == Meeting::head_on) return cross(own.bow, cpa.miss) < 0;
  if (meeting == Meeting::crossing_give_way) return dot(other.bow, cpa.miss) > 0 || !cpa.is_within(rules.bow_crossing);
  return true;
}

/// Rules 8(d) and 13(d). Turning away in front of a ship is not getting past it.
bool is_past_and_clear(const Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other,
                       const Cpa& cpa) {
  if (cpa.time >= 0) return false;
  const double range = distance(own.position, other.position);
  return range > rules.exit_from(state_of(encounter.meeting)).distance &&
         (range > 1.5 * norm(encounter.offset) || swing_of(encounter, own, other) > pi / 2);
}

void begin_meeting(Encounter& encounter) {
  encounter.meeting = encounter.pending;
  encounter.pending = Meeting::none;
  encounter.state = state_of(encounter.meeting);
  encounter.has_given_way = encounter.has_given_way || gives_way(encounter.meeting);
}

void watch_for_risk(Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other, const Cpa& cpa) {
  const bool is_first_sight = !encounter.is_seen;
  if (is_first_sight) encounter.first_range = distance(own.position, other.position);
  encounter.is_seen = true;
  Meeting meeting = Meeting::none;
  if (rules.widest_entry.holds(cpa) && is_under_way(own) && is_under_way(other)) {
    meeting = encounter.pending != Meeting::none ? encounter.pending
                                                 : classify(own, other, rules.head_on_sector, rules.status);
    if (!rules.entry_to(state_of(meeting)).holds(cpa)) meeting = Meeting::none;
  }
  if (meeting != Meeting::none && encounter.pending == Meeting::none) {
    encounter.began = own.time;
    encounter.time_to_cpa = cpa.time;
    encounter.offset = other.position - own.position;
    encounter.own_velocity = own.velocity;
    encounter.other_bow = other.bow;
    encounter.altered_since = infinity;
    encounter.was_close = true;
    encounter.was_to_port = false;
    encounter.holds_on = stands_on(meeting);
    encounter.owes_alteration =
        rules.open_water && cpa.is_within(0.55 * rules.passing_distance) && owes_starboard(meeting);
  }
  encounter.pending = meeting;
  if (meeting != Meeting::none && (is_first_sight || own.time - encounter.began >= rules.lasting)) {
    begin_meeting(encounter);
  }
}

}  // namespace

void advance(Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other) {
  const Cpa cpa = cpa_of(own, other);
  if (encounter.state == ColregsState::emergency) {
    const auto time = critical_time(rules, own, other);
    if (!time || *time > 1.5 * rules.critical_time) encounter.state = ColregsState::safe;
  } else if (encounter.meeting == Meeting::none) {
    watch_for_risk(encounter, rules, own, other, cpa);
  } else if (encounter.state != ColregsState::safe) {
    const Window& window = rules.exit_from(encounter.state);
    const bool is_wide = !cpa.is_within(window.distance) && is_lawful_pass(encounter.meeting, rules, own, other, cpa);
    if (is_wide || !window.is_timely(cpa)) encounter.state = ColregsState::safe;
  } else if (rules.entry_to(state_of(encounter.meeting)).holds(cpa)) {
    encounter.state = state_of(encounter.meeting);
  } else if (is_past_and_clear(encounter, rules, own, other, cpa)) {
    encounter.meeting = Meeting::none;
  }
}

std::optional<double> critical_time(const Rules& rules, const Fix& own, const Fix& other) {
  const Vec2 closing = own.velocity - other.velocity;
  if (norm(closing) <= same_velocity || cpa_of(own, other).time <= 0) return std::nullopt;
  const Vec2 across = Vec2{-closing.y, closing.x} / norm(closing);
  const auto extent = [&](Vec2 half, Vec2 bow) {
    return half.x * std::abs(dot(across, bow)) + half.y * std::abs(cross(across, bow));
  };
  return time_to_distance(own, other,
                          extent(rules.own_half, own.bow) + extent(rules.other_half, other.bow) + rules.hull_gap);
}

void raise_emergency(Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other) {
  const auto time = critical_time(rules, own, other);
  if (!time || *time >= rules.critical_time) return;
  encounter.state = ColregsState::emergency;
  encounter.holds_on = false;
}

}  // namespace searoom
