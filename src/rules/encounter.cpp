#include "rules/encounter.hpp"

namespace searoom {
namespace {

/// Whether the ships would pass as the rules ask. Only then does a wide CPA end the state: otherwise a search would
/// edge to port until the risk was gone.
bool is_lawful_pass(Meeting meeting, const RuleProfile& profile, const Fix& own, const Fix& other, const Cpa& cpa) {
  if (meeting == Meeting::head_on) return cross(own.bow, cpa.miss) < 0;
  if (meeting == Meeting::crossing_give_way)
    return dot(other.bow, cpa.miss) > 0 || !cpa.is_within(profile.bow_crossing);
  return true;
}

/// Rules 8(d) and 13(d). Turning away in front of a ship is not getting past it.
bool is_past_and_clear(const Encounter& encounter, const RuleProfile& profile, const Fix& own, const Fix& other,
                       const Cpa& cpa) {
  if (cpa.time >= 0) return false;
  const double range = distance(own.position, other.position);
  return range > profile.risk.exit_from(state_of(encounter.meeting)).distance &&
         (range > profile.risk.clear_range_factor * norm(encounter.offset) ||
          swing_of(encounter, own, other) > profile.risk.clear_swing);
}

void begin_meeting(Encounter& encounter) {
  encounter.meeting = encounter.pending;
  encounter.pending = Meeting::none;
  encounter.state = state_of(encounter.meeting);
  encounter.has_given_way = encounter.has_given_way || gives_way(encounter.meeting);
}

void watch_for_risk(Encounter& encounter, const RuleProfile& profile, const Fix& own, const Fix& other,
                    const Cpa& cpa) {
  const bool is_first_sight = !encounter.is_seen;
  if (is_first_sight) encounter.first_range = distance(own.position, other.position);
  encounter.is_seen = true;
  Meeting meeting = Meeting::none;
  if (profile.risk.widest_entry.holds(cpa) && is_under_way(own) && is_under_way(other)) {
    meeting = encounter.pending != Meeting::none ? encounter.pending : classify(own, other, profile);
    if (!profile.risk.entry_to(state_of(meeting)).holds(cpa)) meeting = Meeting::none;
  }
  if (meeting != Meeting::none && encounter.pending == Meeting::none) {
    encounter.began = own.time;
    encounter.time_to_cpa = cpa.time;
    encounter.offset = other.position - own.position;
    encounter.own_velocity = own.velocity;
    encounter.other_bow = other.bow;
    encounter.altered_since.reset();
    encounter.was_close = true;
    encounter.was_to_port = false;
    encounter.holds_on = stands_on(meeting);
    encounter.owes_alteration =
        profile.apparent_action && cpa.is_within(profile.apparent_action->owed_within) && owes_starboard(meeting);
  }
  encounter.pending = meeting;
  if (meeting != Meeting::none && (is_first_sight || own.time - encounter.began >= profile.risk.lasting)) {
    begin_meeting(encounter);
  }
}

}  // namespace

void advance(Encounter& encounter, const RuleProfile& profile, const Fix& own, const Fix& other) {
  const Cpa cpa = cpa_of(own, other);
  if (encounter.state == ColregsState::emergency) {
    const auto time = critical_time(profile, own, other);
    if (!time || *time > profile.emergency_exit_factor * profile.critical_time) encounter.state = ColregsState::safe;
  } else if (encounter.meeting == Meeting::none) {
    watch_for_risk(encounter, profile, own, other, cpa);
  } else if (encounter.state != ColregsState::safe) {
    const Window& window = profile.risk.exit_from(encounter.state);
    const bool is_wide = !cpa.is_within(window.distance) && is_lawful_pass(encounter.meeting, profile, own, other, cpa);
    if (is_wide || !window.is_timely(cpa)) encounter.state = ColregsState::safe;
  } else if (profile.risk.entry_to(state_of(encounter.meeting)).holds(cpa)) {
    encounter.state = state_of(encounter.meeting);
  } else if (is_past_and_clear(encounter, profile, own, other, cpa)) {
    encounter.meeting = Meeting::none;
  }
}

bool may_act(const Encounter& encounter, const RuleProfile& profile, const Fix& own, const Fix& other) {
  const RuleProfile::StandOn& figures = profile.stand_on;
  // Judged on the course and speed to be kept, or an early action would shorten the time to CPA and so excuse itself.
  Fix held = own;
  if (encounter.holds_on) held.velocity = encounter.own_velocity;
  return cpa_of(held, other).time < figures.until_share * figures.until ||
         distance(own.position, other.position) < std::min(figures.close_range, encounter.first_range);
}

std::optional<double> critical_time(const RuleProfile& profile, const Fix& own, const Fix& other) {
  const Vec2 closing = own.velocity - other.velocity;
  if (norm(closing) <= same_velocity || cpa_of(own, other).time <= 0) return std::nullopt;
  const Vec2 across = Vec2{-closing.y, closing.x} / norm(closing);
  const auto extent = [&](Vec2 half, Vec2 bow) {
    return half.x * std::abs(dot(across, bow)) + half.y * std::abs(cross(across, bow));
  };
  return time_to_distance(own, other,
                          extent(profile.own_half, own.bow) + extent(profile.other_half, other.bow) + profile.hull_gap);
}

void raise_emergency(Encounter& encounter, const RuleProfile& profile, const Fix& own, const Fix& other) {
  const auto time = critical_time(profile, own, other);
  if (!time || *time >= profile.critical_time) return;
  encounter.state = ColregsState::emergency;
  encounter.holds_on = false;
}

}  // namespace searoom
