#include "rules/helm.hpp"

#include <utility>

namespace searoom {
namespace {

double most_to_port(double caution) { return (2 * caution - 9) * degree; }

/// Rules 14, 15 and 17(c). In confined waters a ship that gives way follows the channel, and a region picks the side.
bool shuns_port(const Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other, double caution) {
  if (encounter.meeting != Meeting::crossing_stand_on && !(rules.open_water && owes_starboard(encounter.meeting)))
    return false;
  const bool has_passed = cpa_of(own, other).time < -5 - 10 * caution && swing_of(encounter, own, other) > pi / 6;
  return !has_passed && encounter.state != ColregsState::emergency;
}

bool is_close(const Encounter& encounter, const Rules& rules, const Cpa& cpa, double caution) {
  return cpa.is_within((1.01 + 0.02 * caution) * rules.exit_from(state_of(encounter.meeting)).distance);
}

/// Whether own ship may have been both to port of its course and at a close d_CPA since the last step.
bool sweeps_to_port(Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other, double caution) {
  if (!shuns_port(encounter, rules, own, other, caution)) return false;
  const Cpa cpa = cpa_of(own, other);
  const bool is_to_port =
      cross(encounter.own_velocity, own.velocity) < 0 && alteration_since(encounter, own).turn < most_to_port(caution);
  const bool passes_to_port = cross(own.velocity - other.velocity, cpa.miss) < 0;
  const bool was_close = std::exchange(encounter.was_close, is_close(encounter, rules, cpa, caution));
  const bool was_to_port = std::exchange(encounter.was_to_port, is_to_port);
  const bool has_swapped_sides = std::exchange(encounter.passed_to_port, passes_to_port) != passes_to_port;
  return (is_to_port || was_to_port) && (was_close || encounter.was_close || has_swapped_sides);
}

}  // namespace

Alteration alteration_since(const Encounter& encounter, const Fix& own) {
  // A ship with no way on has no course.
  return {is_under_way(own) ? turn_between(encounter.own_velocity, own.velocity) : 0,
          norm(own.velocity) / norm(encounter.own_velocity)};
}

Alteration apparent_alteration(double caution) { return {(31 + 2 * caution) * degree, 0.49 - 0.02 * caution}; }

bool may_act(const Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other) {
  // On almost parallel courses the ships come close long before the time to CPA is short.
  const double close = rules.open_water ? 0.5 * std::min(rules.passing_distance, 2 * encounter.first_range) : 0;
  // Judged on the course and speed to be kept, or an early action would shorten the time to CPA and so excuse itself.
  Fix held = own;
  if (encounter.holds_on) held.velocity = encounter.own_velocity;
  return cpa_of(held, other).time < 0.97 * rules.stand_on_until || distance(own.position, other.position) < close;
}

Helm helm_of(const Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other, double caution) {
  if (encounter.meeting == Meeting::none || encounter.state == ColregsState::emergency) return {};
  if (encounter.holds_on) {
    const double turn = (4 - 2 * caution) * degree;
    const double pace = 0.08 - 0.04 * caution;
    return {-turn, turn, 1 - pace, 1 + pace};
  }
  if (!shuns_port(encounter, rules, own, other, caution) || !is_close(encounter, rules, cpa_of(own, other), caution))
    return {};
  return {.least_turn = most_to_port(caution)};
}

bool returns_early(const Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other) {
  if (!owes_starboard(encounter.meeting)) return false;
  const Cpa cpa = cpa_of(own, other);
  const bool heads_to_port =
      cross(encounter.own_velocity, own.velocity) < -0.07 * dot(encounter.own_velocity, own.velocity);
  return heads_to_port && cpa.time > 0 && cpa.is_within(2 * rules.passing_distance);
}

double helm_fault(Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other, double caution) {
  const Helm helm = helm_of(encounter, rules, own, other, caution);
  const double swept = sweeps_to_port(encounter, rules, own, other, caution) ? degree : 0;
  if (helm.is_free() && !encounter.owes_alteration) return swept;
  const Alteration made = alteration_since(encounter, own);
  if (encounter.owes_alteration) {
    const Alteration apparent = apparent_alteration(caution);
    const bool is_made = made.turn >= apparent.turn || made.pace <= apparent.pace;
    encounter.altered_since = is_made ? std::min(encounter.altered_since, own.time) : infinity;
    // A flick of the helm shows on nobody's radar.
    const double to_be_seen = std::min(60 + 20 * caution, (0.08 + 0.02 * caution) * encounter.time_to_cpa);
    encounter.owes_alteration = own.time - encounter.altered_since < to_be_seen;
    if (encounter.owes_alteration && own.time > alteration_due(encounter) && !is_made) {
      // Too late now: one fault as large as half a minute of any other.
      encounter.owes_alteration = false;
      return 30;
    }
  }
  return std::max({swept, helm.least_turn - made.turn, made.turn - helm.most_turn, helm.least_pace - made.pace,
                   made.pace - helm.most_pace});
}

}  // namespace searoom
