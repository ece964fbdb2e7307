// Rule 6: own ship takes way off to pass close to another.

#include "rules/rulebook.hpp"

namespace searoom {
namespace speed_near_ships {

std::optional<double> speed_limit(const Moment& moment) {
  const auto& figures = moment.profile.speed_near_ships;
  const Encounter& encounter = moment.encounter;
  // Slowing would draw out an overtaking, and the stand-on ship must keep her speed.
  const bool is_exempt = encounter.meeting == Meeting::overtaking || (stands_on(encounter) && encounter.holds_on);
  if (!figures || is_exempt) return std::nullopt;
  const Vec2 place = to_body(moment.own.position - moment.other.position, moment.other.bow);
  const double farthest = figures->lead_in_fog * figures->full_speed + moment.ship.radius + moment.profile.own_half.y;
  if (dot(place, place) > square(farthest)) return std::nullopt;
  const double gap = distance(Box{-moment.ship.half, moment.ship.half}.clamp(place), place) - moment.profile.own_half.y;
  const bool is_foggy = encounter.meeting != Meeting::none && encounter.is_in_fog;
  const double limit = std::max(figures->steerage, gap / (is_foggy ? figures->lead_in_fog : figures->lead));
  return limit < figures->full_speed ? std::optional(limit) : std::nullopt;
}

Verdict judge(const Moment& moment, Encounter& /*memory*/) {
  const auto& figures = moment.profile.speed_near_ships;
  const std::optional<double> limit = speed_limit(moment);
  if (!figures || !limit) return {};
  return {.cost = figures->cost * std::max(0.0, norm(moment.own.velocity) - *limit) / figures->full_speed};
}

double reach(const RuleProfile& profile, double /*passing*/) {
  const auto& figures = profile.speed_near_ships;
  return figures ? figures->lead * figures->full_speed + norm(profile.other_half) + profile.own_half.y : 0;
}

}  // namespace speed_near_ships

const Rule rule_6_near_ships{.name = "Rule 6",
                             .judge = speed_near_ships::judge,
                             .speed_limit = speed_near_ships::speed_limit,
                             .reach = speed_near_ships::reach};

}  // namespace searoom
