// Rule 8(d): having given way to starboard, own ship does not close her route again until the other ship has passed.

#include "rules/rulebook.hpp"

namespace searoom {
namespace early_return {

Verdict judge(const Moment& moment, Encounter& /*memory*/) {
  const auto& figures = moment.profile.early_return;
  if (!figures || !owes_starboard(moment.encounter.meeting)) return {};
  Vec2 before = moment.encounter.own_velocity;
  if (const double asked = moment.encounter.route.least_turn; asked < 0) before = to_chart(before, direction(asked));
  const bool heads_to_port = cross(before, moment.own.velocity) < -figures->sine * dot(before, before);
  if (!heads_to_port) return {};
  const Cpa cpa = cpa_of(moment.own, moment.other);
  return {.cost = cpa.time > 0 && cpa.is_within(figures->within * moment.encounter.passing) ? figures->cost : 0};
}

}  // namespace early_return

const Rule rule_8_early_return{.name = "Rule 8(d)", .judge = early_return::judge};

}  // namespace searoom
