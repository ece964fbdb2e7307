// Rule 17: the stand-on ship keeps her course and speed until she may act, and in the end keeps clear herself.

#include "rules/rulebook.hpp"

namespace searoom {
namespace standing_on {

std::optional<Helm> helm(const Moment& moment) {
  const Encounter& encounter = moment.encounter;
  if (!encounter.holds_on || moment.is_route_turning || encounter.state == ColregsState::emergency) return std::nullopt;
  const double turn = moment.profile.stand_on.turn.with(moment.reserve);
  const double pace = moment.profile.stand_on.pace.with(moment.reserve);
  return Helm{-turn, turn, 1 - pace, 1 + pace};
}

std::optional<Region> region(const Moment& moment) {
  const RuleProfile& profile = moment.profile;
  if (!profile.gaps || !stands_on(moment.encounter.meeting)) return std::nullopt;
  const double abeam = profile.own_half.y + profile.other_half.y + profile.hull_gap;
  return strip_region(profile.other_half.x, profile.other_half.x, profile.gaps->growth.with(moment.reserve) * abeam);
}

Verdict judge(const Moment& moment, Encounter& /*memory*/) {
  Verdict verdict = keep_out_of(region(moment), moment);
  verdict.add(keep_within(helm(moment), moment), 1);
  return verdict;
}

}  // namespace standing_on

const Rule rule_17_stand_on{
    .name = "Rule 17", .judge = standing_on::judge, .region = standing_on::region, .helm = standing_on::helm};

}  // namespace searoom
