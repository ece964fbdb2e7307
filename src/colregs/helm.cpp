#include "colregs/helm.hpp"

namespace searoom {

Alteration alteration_since(const Encounter& encounter, const Fix& own) {
  // A ship with no way on has no course.
  return {is_under_way(own) ? turn_between(encounter.own_velocity, own.velocity) : 0,
          norm(own.velocity) / norm(encounter.own_velocity)};
}

Alteration apparent_alteration(double caution) { return {(31 + 2 * caution) * degree, 0.49 - 0.02 * caution}; }

bool may_act(const Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other) {
  // On almost parallel courses the ships come close long before the time to CPA is short.
  const double close = rules.open_water ? 0.5 * std::min(rules.passing_distance, 2 * encounter.first_range) : 0;
  return cpa_of(own, other).time < 0.97 * rules.stand_on_until || distance(own.position, other.position) < close;
}

Helm helm_of(const Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other, double caution) {
  if (encounter.meeting == Meeting::none || encounter.state == ColregsState::emergency) return {};
  if (encounter.holds_on) {
    const double turn = (4 - 2 * caution) * degree;
    const double pace = 0.08 - 0.04 * caution;
    return {-turn, turn, 1 - pace, 1 + pace};
  }
  // Rules 14, 15 and 17(c). In confined waters a ship that gives way follows the channel, and a region picks the side.
  const bool owes_starboard = encounter.meeting == Meeting::head_on || encounter.meeting == Meeting::crossing_give_way;
  const bool shuns_port = encounter.meeting == Meeting::crossing_stand_on || (rules.open_water && owes_starboard);
  const Cpa cpa = cpa_of(own, other);
  const double near = (1.01 + 0.02 * caution) * rules.exit_from(state_of(encounter.meeting)).distance;
  if (!shuns_port || !cpa.is_within(near)) return {};
  const bool has_passed = cpa.time < -5 - 10 * caution && swing_of(encounter, own, other) > pi / 6;
  return has_passed ? Helm{} : Helm{.least_turn = (2 * caution - 9) * degree};
}

bool returns_early(const Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other) {
  if (encounter.meeting != Meeting::head_on && encounter.meeting != Meeting::crossing_give_way) return false;
  const Cpa cpa = cpa_of(own, other);
  const bool heads_to_port =
      cross(encounter.own_velocity, own.velocity) < -0.07 * dot(encounter.own_velocity, own.velocity);
  return heads_to_port && cpa.time > 0 && cpa.is_within(2 * rules.passing_distance);
}

double helm_fault(Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other, double caution) {
  const Helm helm = helm_of(encounter, rules, own, other, caution);
  if (helm.is_free() && !encounter.owes_alteration) return 0;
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
  return std::max({0.0, helm.least_turn - made.turn, made.turn - helm.most_turn, helm.least_pace - made.pace,
                   made.pace - helm.most_pace});
}

}  // namespace searoom
