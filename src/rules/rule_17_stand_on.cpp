// Rule 17: the stand-on ship keeps her course and speed until she may act, and in the end keeps clear herself.
// Keeping course and speed means keeping to her route, so she may make the changes that it asks for.

#include "rules/rulebook.hpp"

namespace searoom {
namespace standing_on {

std::optional<Helm> helm(const Moment& moment) {
  const Encounter& encounter = moment.encounter;
  if (!encounter.holds_on || encounter.state == ColregsState::emergency) return std::nullopt;
  const double turn = moment.profile.stand_on.turn.with(moment.reserve);
  const double pace = moment.profile.stand_on.pace.with(moment.reserve);
  const RouteAsk& route = encounter.route;
  return Helm{route.least_turn - turn, route.most_turn + turn, route.least_pace - pace, route.most_pace + pace};
}

std::optional<Region> region(const Moment& moment) {
  const RuleProfile& profile = moment.profile;
  if (!profile.gaps || !stands_on(moment.encounter)) return std::nullopt;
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
