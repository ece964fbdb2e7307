#include "rules/encounter.hpp"

#include "rules/risk.hpp"

namespace searoom {
namespace {

/// Whether the ships would pass as the rules ask. Only then does a wide CPA end the state: otherwise a search would
/// edge to port until the risk was gone.
bool is_lawful_pass(const Encounter& encounter, const RuleProfile& profile, const Fix& own, const Fix& other,
                    const Cpa& cpa) {
  const Meeting meeting = encounter.meeting;
  if (meeting == Meeting::head_on) return cross(own.bow, cpa.miss) < 0;
  if (meeting == Meeting::crossing_give_way)
    return dot(other.bow, cpa.miss) > 0 || !cpa.is_within(profile.bow_crossing_for(encounter.passing));
  return true;
}

/// Rules 8(d) and 13(d). Turning away in front of a ship is not getting past it.
bool is_past_and_clear(const Encounter& encounter, const RuleProfile& profile, const Fix& own, const Fix& other,
                       const Cpa& cpa) {
  if (cpa.time >= 0) return false;
  const double range = distance(own.position, other.position);
  return range > profile.risk.exit_from(active_state(encounter)).distance_for(encounter.passing) &&
         (range > profile.risk.clear_range_factor * norm(encounter.offset) ||
          swing_of(encounter, own, other) > profile.risk.clear_swing);
}

}  // namespace

void advance(Encounter& encounter, const Prospect& prospect, const Fix& own, const Fix& other) {
  const RuleProfile& profile = prospect.profiles.in(encounter.is_at_sea);
  const Cpa cpa = cpa_of(own, other);
  if (encounter.state == ColregsState::emergency) {
    const auto time = critical_time(profile, own, other);
    if (!time || *time > profile.emergency_exit_factor * profile.critical_time) encounter.state = ColregsState::safe;
  } else if (encounter.meeting == Meeting::none) {
    watch_for_risk(encounter, prospect, own, other, cpa);
  } else if (encounter.state != ColregsState::safe) {
    const Window& window = profile.risk.exit_from(encounter.state);
    const bool is_wide =
        !cpa.is_within(window.distance_for(encounter.passing)) && is_lawful_pass(encounter, profile, own, other, cpa);
    if (is_wide || !window.is_timely(cpa)) encounter.state = ColregsState::safe;
  } else if (profile.risk.entry_to(active_state(encounter)).holds(cpa, encounter.passing)) {
    encounter.state = active_state(encounter);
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
         distance(own.position, other.position) <
             std::min(figures.close_range * encounter.passing, encounter.first_range);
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
