// Rules 13 and 15 without a risk of collision: own ship does not slip close across the bow of a ship to which she would
// have given way, had the pass been a little closer.

#include "rules/passing.hpp"
#include "rules/rulebook.hpp"

namespace searoom {
namespace no_risk {

std::optional<Region> region(const Moment& moment) {
  const Encounter& encounter = moment.encounter;
  const bool has_met = encounter.meeting != Meeting::none || encounter.has_given_way;
  if (!encounter.would_give_way || has_met || !is_under_way(moment.other)) return std::nullopt;
  return courtesy_bar(moment);
}

bool would_give_way(const Moment& moment) {
  const Fix& own = moment.own;
  const Fix& other = moment.other;
  if (!is_under_way(own) || !is_under_way(other) || cpa_of(own, other).time <= 0) return false;
  // The plain case of standing on needs no angles: she is to port, and own ship on her starboard bow.
  const Vec2 aspect = to_body(own.position - other.position, other.bow);
  const bool is_from_port = cross(own.bow, other.position - own.position) < 0 && aspect.x > 0 && aspect.y > 0;
  return (!is_from_port || moment.profile.is_hampered) && gives_way(classify(own, other, moment.profile));
}

Verdict judge(const Moment& moment, Encounter& memory) {
  if (!memory.would_give_way && memory.meeting == Meeting::none) memory.would_give_way = would_give_way(moment);
  return keep_out_of(region(moment), moment);
}

/// A passing distance beyond the bar, so that her class is known before own ship comes to it.
double reach(const RuleProfile& profile, double passing) {
  return profile.lies_still ? 0 : courtesy_reach(profile, passing) + passing;
}

}  // namespace no_risk

const Rule rule_15_no_risk{
    .name = "Rule 15", .judge = no_risk::judge, .region = no_risk::region, .reach = no_risk::reach};

}  // namespace searoom
