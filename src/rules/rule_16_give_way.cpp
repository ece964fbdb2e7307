// Rule 16: the ship that gives way, by Rule 13, 14, 15, 18 or 19, acts early and keeps well clear.

#include "rules/rulebook.hpp"

namespace searoom {
namespace keep_well_clear {

std::optional<Region> region(const Moment& moment) {
  const RuleProfile& profile = moment.profile;
  // Ships that meet head-on in a sound must pass closer than this, and Rule 14 has its own region.
  if (!profile.gaps || !gives_way(moment.encounter) || moment.encounter.meeting == Meeting::head_on)
    return std::nullopt;
  const Vec2 hulls = profile.other_half + profile.own_half;
  return strip_region(hulls.x, hulls.x, profile.gaps->growth.with(moment.reserve) * (hulls.y + profile.gaps->passing));
}

Verdict judge(const Moment& moment, Encounter& /*memory*/) {
  Verdict verdict = keep_out_of(region(moment), moment);
  if (gives_way(moment.encounter) && moment.encounter.state != ColregsState::safe) {
    verdict.cost = moment.profile.delay_cost;
  }
  return verdict;
}

}  // namespace keep_well_clear

const Rule rule_16_give_way{.name = "Rule 16", .judge = keep_well_clear::judge, .region = keep_well_clear::region};

}  // namespace searoom
