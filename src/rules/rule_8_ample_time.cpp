// Rule 8(a): action in ample time. Inshore a risk begins late, and own ship has often opened the pass by then. Towards
// a ship that was head-on or crossing from starboard, she should still open it on the side that Rules 14 and 15 ask
// for. The other side only costs, since a channel may lead that way.

#include "rules/rulebook.hpp"

namespace searoom {
namespace ample_time {

double reach(const RuleProfile& profile, double passing) {
  if (profile.lies_still) return 0;
  return profile.wrong_side.within * profile.risk.entry_to(ColregsState::give_way).distance_for(passing);
}

Verdict judge(const Moment& moment, Encounter& /*memory*/) {
  if (!moment.encounter.is_forewarned) return {};
  const Vec2 closing = moment.own.velocity - moment.other.velocity;
  const double speed = norm(closing);
  if (speed <= same_velocity || !is_under_way(moment.other)) return {};
  // Along own track relative to her, she is on the wrong side while she is within 45 degrees of the starboard beam.
  const Vec2 place = to_body(moment.other.position - moment.own.position, closing / speed);
  if (place.y <= std::abs(place.x) || norm(place) >= reach(moment.profile, moment.passing)) return {};
  // That lasts for twice the distance abeam, so a pass costs the same however quick or wide it is.
  return {.cost = moment.profile.wrong_side.cost * speed / (2 * place.y)};
}

}  // namespace ample_time

const Rule rule_8_ample_time{.name = "Rule 8(a)", .judge = ample_time::judge, .reach = ample_time::reach};

}  // namespace searoom
