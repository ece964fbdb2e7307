// Rule 15: the ship that gives way in a crossing does not cross ahead. A bar ahead of the other ship closes that way.

#include "rules/rulebook.hpp"

namespace searoom {
namespace bow_crossing {

std::optional<Region> region(const Moment& moment) {
  const RuleProfile& profile = moment.profile;
  if (moment.encounter.meeting != Meeting::crossing_give_way) return std::nullopt;
  const RuleProfile::Ranges& ranges = profile.ranges;
  const double growth = ranges.growth.with(moment.reserve);
  const double passing = std::max(moment.passing, moment.encounter.passing);
  const double thickness = growth * ranges.bow_bar_radius * passing;
  const double ahead = profile.bow_crossing_for(passing);
  const auto& gaps = profile.gaps;
  if (!gaps) return strip_region(0, growth * ranges.between_steps * ahead, thickness);
  const double run_ahead = profile.other_half.x + gaps->run_ahead * norm(moment.other.velocity);
  const double radius = profile.own_half.x + profile.other_half.y + profile.hull_gap;
  return strip_region(0, std::max(run_ahead, ahead), std::max(thickness, gaps->growth.with(moment.reserve) * radius));
}

/// Inshore the bar is as wide as own ship is long. Were only the time in it to count, a ship that cannot stop short of
/// it would rather dash across than stop at its edge. So the way that she makes across it counts too.
Verdict judge(const Moment& moment, Encounter& /*memory*/) {
  constexpr double crossing_fault_s = 120;  // About as long as she would wait for the other ship to pass.
  const std::optional<Region> bar = region(moment);
  Verdict verdict = keep_out_of(bar, moment);
  if (!bar || !verdict.worst || !moment.profile.gaps) return verdict;
  const double nearness = std::min(1.0, verdict.worst->excess.amount / bar->radius);
  verdict.penalty += crossing_fault_s * nearness * std::abs(cross(moment.other.bow, moment.own.velocity)) / bar->radius;
  return verdict;
}

}  // namespace bow_crossing

const Rule rule_15_crossing{.name = "Rule 15", .judge = bow_crossing::judge, .region = bow_crossing::region};

}  // namespace searoom
