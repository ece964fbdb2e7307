#pragma once

// The regions that go with the passing distance, which several rules share.

#include "rules/rule.hpp"

namespace searoom {

/// No more can be asked than the range at first sight allows, or the distance at which she lies from the goal.
inline double within_reach(double wanted, const Moment& moment) {
  return std::min(wanted,
                  moment.profile.ranges.first_sight_share * std::min(moment.encounter.first_range, moment.goal_range));
}

/// The least distance between centres that own ship owes the other at this moment.
inline double passing_ring(const Moment& moment) {
  const RuleProfile::Ranges& ranges = moment.profile.ranges;
  const bool is_owed_all = moment.encounter.has_given_way || moment.encounter.is_forewarned ||
                           moment.encounter.is_class_in_doubt ||
                           (moment.profile.is_hampered && !is_under_way(moment.other));
  const double share = is_owed_all ? 1 : ranges.stand_on_share;
  return ranges.growth.with(moment.reserve) * within_reach(ranges.between_steps * share * moment.passing, moment);
}

/// The most that a bar ahead of a ship reaches when there is no risk of collision with her.
inline double courtesy_reach(const RuleProfile& profile, double passing) {
  const RuleProfile::Ranges& ranges = profile.ranges;
  return ranges.growth.with(reserve::full) * (ranges.courteous_crossing + ranges.bow_bar_radius) * passing;
}

/// A bar ahead of a ship with which there is no risk of collision. None where there is no room to speak of.
inline std::optional<Region> courtesy_bar(const Moment& moment) {
  const RuleProfile& profile = moment.profile;
  const RuleProfile::Ranges& ranges = profile.ranges;
  const double growth = ranges.growth.with(moment.reserve);
  const double length = within_reach(ranges.courteous_crossing * moment.passing, moment);
  if (length <= profile.other_half.x + profile.own_half.y + profile.hull_gap) return std::nullopt;
  Region bar =
      strip_region(0, growth * length, growth * std::max(ranges.bow_bar_radius * moment.passing, profile.hull_gap));
  bar.may_lapse = true;
  return bar;
}

}  // namespace searoom
