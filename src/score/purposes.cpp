#include "score/purposes.hpp"

#include "model/trajectory.hpp"
#include "rules/cpa.hpp"
#include "score/standard.hpp"

namespace searoom {
namespace {

/// Within this many lengths of a goal that has a heading or a speed, she is manoeuvring for it: a turning circle and a
/// run in.
constexpr double goal_approach_lengths = 5;
/// The way round land is looked for along her track in steps of this many seconds, which hardly changes its direction.
constexpr std::size_t sighting_step_s = 10;
/// That way keeps this many lengths off the land, which clears the hull on any heading.
constexpr double sighting_clearance_lengths = 0.5;
/// A ship that would pass farther off than this many times D needs no action. It allows for a planner's reserve.
constexpr double concerning_passings = 1.25;
/// An action serves a ship if it opens the closest approach by this many own lengths, about half a beam.
constexpr double useful_opening_lengths = 0.1;
/// Crossing to her other side, as to pass astern, may be worth some distance. It need only beat this share of it.
constexpr double other_side_share = 0.5;

}  // namespace

Purposes::Purposes(const Scenario& scenario, const Voyage& voyage)
    : voyage_(voyage), route_(route_of(scenario)), track_(voyage.sailed), evidence_(scenario, track_) {}

Action Purposes::explained(Action action, const MeetingRecord& told) const {
  const bool is_turn = action.turn != 0;
  if (is_turn) action.route_turn = turn_asked(action);
  if (is_turn ? std::abs(action.turn - action.route_turn) < noticeable_turn : is_speed_asked(action)) {
    action.purpose = Purpose::route;
    return action;
  }
  std::vector<MeetingRecord> meetings{told};
  std::ranges::copy_if(voyage_.meetings, std::back_inserter(meetings),
                       [&](const MeetingRecord& one) { return one.to_s > action.time_s; });
  std::stable_partition(meetings.begin(), meetings.end(), [](const MeetingRecord& one) {
    return one.is_in_fog || (one.meeting != Meeting::crossing_stand_on && one.meeting != Meeting::overtaken);
  });
  const auto served =
      std::ranges::find_if(meetings, [&](const MeetingRecord& one) { return serves(action, one.ship); });
  if (served != meetings.end()) {
    action.purpose = Purpose::ship;
    action.ship = served->ship;
  } else if (std::abs(action.route_turn) > std::abs(action.turn - action.route_turn)) {
    action.purpose = Purpose::route;
  }
  return action;
}

std::size_t Purposes::fix_at(double time) const {
  const auto second = static_cast<std::size_t>(std::lround(std::max(0.0, time - track_.start())));
  return std::min(second, evidence_.own.size() - 1);
}

Vec2 Purposes::way_to_end_of(std::size_t leg, std::size_t fix) const {
  const std::vector<Fix>& own = evidence_.own;
  const Vec2 here = own[fix].position;
  // Where she lies nearer to land than the clearance, a way need only keep half of what she has.
  const double clearance = evidence_.charted_room.at(here, 2 * sighting_clearance_lengths * evidence_.length) / 2;
  const auto is_in_sight = [&](Vec2 point) { return evidence_.charted_room.exceeds({here, point}, clearance); };
  if (is_in_sight(route_[leg].position_m)) return route_[leg].position_m - here;
  Vec2 way = own[fix].bow;
  for (std::size_t k = fix + sighting_step_s; k < own.size() && evidence_.legs.leg_at(k) <= leg; k += sighting_step_s) {
    if (!is_in_sight(own[k].position)) break;
    way = own[k].position - here;
  }
  return way;
}

bool Purposes::is_near_goal(std::size_t fix) const {
  return evidence_.legs.leg_at(fix) + 1 == route_.size() &&
         distance(evidence_.own[fix].position, route_.back().position_m) < goal_approach_lengths * evidence_.length;
}

double Purposes::turn_asked(const Action& action) const {
  const std::size_t end = fix_at(action.end_s);
  const Fix before = fix_of(row_at(voyage_.sailed, action.time_s));
  const Fix after = fix_of(row_at(voyage_.sailed, action.end_s));
  double asked = 0;
  const auto consider = [&](double turn) {
    const double part = std::clamp(turn, std::min(action.turn, 0.0), std::max(action.turn, 0.0));
    if (std::abs(part) > std::abs(asked)) asked = part;
  };
  const Vec2 course = norm(before.velocity) > standard::under_way_mps ? before.velocity : before.bow;
  const std::size_t leg = evidence_.legs.leg_at(end);
  consider(turn_between(course, way_to_end_of(leg, end)));
  // She may cut a corner as soon as its waypoint is within reach.
  if (leg + 1 < route_.size() &&
      distance(after.position, route_[leg].position_m) < evidence_.legs.reach(leg, evidence_.room)) {
    consider(turn_between(course, way_to_end_of(leg + 1, end)));
  }
  const auto& heading = evidence_.scenario.goal.heading_rad;
  if (heading && is_near_goal(end)) consider(turn_between(before.bow, direction(*heading)));
  return asked;
}

bool Purposes::is_speed_asked(const Action& action) const {
  const Scenario& scenario = evidence_.scenario;
  const std::size_t end = fix_at(action.end_s);
  const double top_speed = scenario.vessel.max_speed_mps;
  const auto speed_on = [&](std::size_t leg) {
    return std::min(top_speed, route_[std::min(leg, route_.size() - 1)].speed_limit_mps.value_or(top_speed));
  };
  const double slack = standard::leg_speed_slack * top_speed;
  const std::size_t leg = evidence_.legs.leg_at(end);
  if (!action.is_slowing) return action.speed <= speed_on(leg) + slack;
  if (scenario.goal.speed_mps && is_near_goal(end)) return true;
  // She slows for a slower leg before she comes to it.
  const std::size_t coming = evidence_.legs.leg_at(end + standard::turn_ahead_s);
  return action.speed >= std::min(speed_on(leg), speed_on(coming)) - slack;
}

/// Compares the closest approach with and without the part of the action that the route did not ask for. Both are
/// taken from where the ships were as it began, so that nothing else that either did counts.
bool Purposes::serves(const Action& action, std::size_t ship) const {
  const ScriptedShip& other = evidence_.scenario.ships[ship];
  const auto her = other.at(action.time_s);
  if (!her) return false;
  Fix without = fix_of(row_at(voyage_.sailed, action.time_s));
  Fix with = without;
  if (action.turn != 0) {
    with.velocity = to_chart(without.velocity, direction(action.turn));
    without.velocity = to_chart(without.velocity, direction(action.route_turn));
  } else {
    with.velocity =
        action.speed * (without.velocity == Vec2{} ? without.bow : without.velocity / norm(without.velocity));
  }
  const Cpa old_cpa = cpa_of(without, *her);
  const double full_passing = standard::full_passing_lengths * std::max(evidence_.length, other.truth().length_m);
  const double concerning = concerning_passings * std::max(full_passing, standard::inshore_risk_m);
  if (old_cpa.time <= 0 || !old_cpa.is_within(concerning)) return false;
  const Cpa new_cpa = cpa_of(with, *her);
  if (new_cpa.time <= 0) return true;
  const Vec2 sight = her->position - with.position;
  const bool changes_side = cross(sight, old_cpa.miss) * cross(sight, new_cpa.miss) < 0;
  const double opening = norm(new_cpa.miss) - (changes_side ? other_side_share : 1) * norm(old_cpa.miss);
  return opening > useful_opening_lengths * evidence_.length;
}

}  // namespace searoom
