// Rule 8(d): every ship is passed at a safe distance, whether or not there has been a risk of collision.

#include "rules/passing.hpp"
#include "rules/rulebook.hpp"

namespace searoom {
namespace safe_distance {

std::optional<Region> region(const Moment& moment) {
  const double ring = passing_ring(moment);
  return ring > 0 ? std::optional(Region{.radius = ring}) : std::nullopt;
}

Verdict judge(const Moment& moment, Encounter& /*memory*/) { return keep_out_of(region(moment), moment); }

double reach(const RuleProfile& profile, double passing) {
  return profile.ranges.growth.with(reserve::full) * profile.ranges.between_steps * passing;
}

}  // namespace safe_distance

const Rule rule_8_safe_distance{
    .name = "Rule 8(d)", .judge = safe_distance::judge, .region = safe_distance::region, .reach = safe_distance::reach};

}  // namespace searoom
