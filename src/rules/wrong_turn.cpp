#include "rules/wrong_turn.hpp"

#include <utility>

namespace searoom {
namespace {

bool is_on_wrong_side(const Encounter& encounter, const Fix& own) {
  // She cannot get this far round the wrong way, so she has come by the open side.
  constexpr double turned_about_cosine = -0.7;
  const Vec2 first = encounter.own_velocity;
  return static_cast<double>(encounter.open_side) * cross(first, own.velocity) < 0 &&
         dot(first, own.velocity) > turned_about_cosine * norm(first) * norm(own.velocity);
}

bool is_turn_forbidden(const Moment& moment) {
  const Encounter& encounter = moment.encounter;
  const RuleProfile::WrongTurn& figures = moment.profile.wrong_turn;
  if (encounter.open_side == Side::either || encounter.state == ColregsState::emergency) return false;
  const bool has_passed = cpa_of(moment.own, moment.other).time < figures.passed_time.with(moment.reserve) &&
                          swing_of(encounter, moment.own, moment.other) > figures.passed_swing;
  return !has_passed;
}

/// The pass counts as close also if it would be so on the course that she left. Otherwise a turn the wrong way would
/// excuse itself, by opening the pass on the wrong side. That course means nothing once the other ship has turned away.
bool is_close_pass(const Moment& moment, const Cpa& cpa) {
  const Encounter& encounter = moment.encounter;
  const double leaving = moment.profile.risk.exit_from(active_state(encounter)).distance_for(encounter.passing);
  const double close = moment.profile.wrong_turn.close_factor.with(moment.reserve) * leaving;
  if (cpa.is_within(close)) return true;
  if (!moment.profile.wrong_turn.binds_give_way || !is_on_wrong_side(encounter, moment.own)) return false;
  if (dot(encounter.other_bow, moment.other.bow) < moment.profile.turned_away_cosine) return false;
  Fix held = moment.own;
  held.velocity = (norm(held.velocity) / norm(encounter.own_velocity)) * encounter.own_velocity;
  const Cpa on_held_course = cpa_of(held, moment.other);
  return on_held_course.time > 0 && on_held_course.is_within(close);
}

/// The turns that are allowed: any to the open side, and to the other as far as the route asks and a little more.
Helm allowed_turns(const Moment& moment) {
  const RouteAsk& route = moment.encounter.route;
  const double most = moment.profile.wrong_turn.most.with(moment.reserve);
  if (moment.encounter.open_side == Side::starboard) return {.least_turn = route.least_turn - most};
  return {.most_turn = route.most_turn + most};
}

}  // namespace

std::optional<Helm> helm_without_wrong_turn(const Moment& moment) {
  if (!is_turn_forbidden(moment) || !is_close_pass(moment, cpa_of(moment.own, moment.other))) return std::nullopt;
  return allowed_turns(moment);
}

Verdict judge_wrong_turn(const Moment& moment, Encounter& memory) {
  if (!is_turn_forbidden(moment)) return {};
  const Fix& own = moment.own;
  const Cpa cpa = cpa_of(own, moment.other);
  const double too_far =
      is_on_wrong_side(memory, own) ? allowed_turns(moment).excess_turn(alteration_since(memory, own)) : 0;
  const bool passes_to_port = cross(own.velocity - moment.other.velocity, cpa.miss) < 0;

  // A quick turn may have been both the wrong way and at a close CPA for an instant since the last step.
  const bool was_close = std::exchange(memory.was_close, is_close_pass(moment, cpa));
  const bool was_wrong = std::exchange(memory.was_turned_wrong, too_far > 0);
  const bool has_swapped_sides = std::exchange(memory.passed_to_port, passes_to_port) != passes_to_port;
  const bool has_swept = (too_far > 0 || was_wrong) && (was_close || memory.was_close || has_swapped_sides);
  // While she must hold on, Rule 17(a) counts the same turn.
  if (!has_swept || memory.holds_on) return {};
  const double fault = std::max(moment.profile.wrong_turn.swept_fault, memory.was_close ? too_far : 0);
  return helm_fault(fault, {fault / degree, "deg"}, moment);
}

}  // namespace searoom
