// Rules 9(b), 9(d) and 10(j): own ship does not impede one that follows a lane or a fairway. A small craft keeps well
// clear of her in either, and any ship does when she crosses a fairway. That holds whatever the class of the meeting,
// and before there is any (Rule 8(f)).

#include "rules/passing.hpp"
#include "rules/rulebook.hpp"
#include "rules/zone_profile.hpp"

namespace searoom {
namespace impeding {

bool is_small_craft(Vec2 half) { return 2 * half.x < ZoneProfile::small_craft_m; }

/// The water ahead of her, which she must be able to sail through without thinking of own ship.
std::optional<Region> water_ahead(const Moment& moment, double width_share) {
  const RuleProfile& profile = moment.profile;
  const double growth = profile.ranges.growth.with(moment.reserve);
  const double beside =
      std::max(width_share * moment.passing, profile.other_half.y + profile.own_half.x + profile.hull_gap);
  const double ahead = within_reach(profile.bow_crossing_for(moment.passing), moment);
  if (ahead <= beside) return std::nullopt;
  Region bar = strip_region(0, growth * (ahead - beside), growth * beside);
  bar.may_lapse = true;
  return bar;
}

/// Whether own course is nearer to square to hers than to parallel.
bool is_crossing(const Moment& moment) {
  const Vec2 own = moment.own.velocity;
  const Vec2 other = moment.other.velocity;
  return is_under_way(moment.own) && std::abs(cross(own, other)) > std::abs(dot(own, other));
}

std::optional<Region> in_lane(const Moment& moment) {
  const RuleProfile& profile = moment.profile;
  if (moment.ship.follows != Follows::lane || !is_small_craft(profile.own_half) || is_small_craft(profile.other_half))
    return std::nullopt;
  return water_ahead(moment, profile.ranges.stand_on_share);
}

std::optional<Region> in_fairway(const Moment& moment) {
  const RuleProfile& profile = moment.profile;
  if (moment.ship.follows != Follows::fairway || is_small_craft(profile.other_half)) return std::nullopt;
  if (!is_small_craft(profile.own_half) && !is_crossing(moment)) return std::nullopt;
  return water_ahead(moment, profile.ranges.bow_bar_radius);
}

Verdict judge_lane(const Moment& moment, Encounter& /*memory*/) { return keep_out_of(in_lane(moment), moment); }
Verdict judge_fairway(const Moment& moment, Encounter& /*memory*/) { return keep_out_of(in_fairway(moment), moment); }

double reach(const RuleProfile& profile, double passing) {
  if (profile.follows == Follows::nothing) return 0;
  return profile.ranges.growth.with(reserve::full) * profile.bow_crossing_for(passing);
}

}  // namespace impeding

const Rule rule_9_impeding{
    .name = "Rule 9(d)", .judge = impeding::judge_fairway, .region = impeding::in_fairway, .reach = impeding::reach};
const Rule rule_10_impeding{
    .name = "Rule 10(j)", .judge = impeding::judge_lane, .region = impeding::in_lane, .reach = impeding::reach};

}  // namespace searoom
