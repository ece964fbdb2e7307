// Rule 8(d): every ship is passed at a safe distance, whether or not there has been a risk of collision.

#include "rules/passing_ring.hpp"
#include "rules/rulebook.hpp"

namespace searoom {
namespace safe_distance {

std::optional<Region> region(const Moment& moment) {
  if (!moment.profile.ranges) return std::nullopt;
  return Region{.radius = passing_ring(*moment.profile.ranges, moment)};
}

Verdict judge(const Moment& moment, Encounter& /*memory*/) { return keep_out_of(region(moment), moment); }

double reach(const RuleProfile& profile) {
  const auto& ranges = profile.ranges;
  if (!ranges) return 0;
  return ranges->growth.with(reserve::full) * std::max(ranges->between_steps * ranges->passing, ranges->still_ship);
}

}  // namespace safe_distance

const Rule rule_8_safe_distance{
    .name = "Rule 8(d)", .judge = safe_distance::judge, .region = safe_distance::region, .reach = safe_distance::reach};

}  // namespace searoom
