// Rule 2, the ordinary practice of seamen: own ship does not cross close ahead of a ship that may gather way. That is
// one which is stopped but neither anchored nor moored, or which has slowed down.

#include "rules/passing.hpp"
#include "rules/rulebook.hpp"

namespace searoom {
namespace gathering_way {

std::optional<Region> region(const Moment& moment) {
  // While own ship must hold on she cannot avoid it, and a ship that has slowed for her expects her to.
  if (moment.ship.status != NavStatus::under_way || stands_on(moment.encounter)) return std::nullopt;
  const Vec2 velocity = moment.other.velocity;
  const bool has_slowed =
      dot(velocity, velocity) < square(moment.profile.ranges.slowed_share * moment.ship.usual_speed);
  return has_slowed || !is_under_way(moment.other) ? courtesy_bar(moment) : std::nullopt;
}

Verdict judge(const Moment& moment, Encounter& /*memory*/) { return keep_out_of(region(moment), moment); }

}  // namespace gathering_way

const Rule rule_2_gathering_way{
    .name = "Rule 2", .judge = gathering_way::judge, .region = gathering_way::region, .reach = courtesy_reach};

}  // namespace searoom
