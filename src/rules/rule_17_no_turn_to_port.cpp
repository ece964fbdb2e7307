// Rule 17(c): the stand-on ship in a crossing does not turn to port while the pass is close. Where there is room,
// Rules 14 and 15 ask the same of the ship that gives way.

#include <utility>

#include "rules/rulebook.hpp"

namespace searoom {
namespace port_turn {

bool is_forbidden(const Moment& moment) {
  const Encounter& encounter = moment.encounter;
  const RuleProfile::PortTurn& figures = moment.profile.port_turn;
  const bool is_bound =
      encounter.meeting == Meeting::crossing_stand_on || (figures.binds_give_way && owes_starboard(encounter.meeting));
  if (!is_bound || moment.is_route_turning || encounter.state == ColregsState::emergency) return false;
  const bool has_passed = cpa_of(moment.own, moment.other).time < figures.passed_time.with(moment.reserve) &&
                          swing_of(encounter, moment.own, moment.other) > figures.passed_swing;
  return !has_passed;
}

bool is_close(const Moment& moment, const Cpa& cpa) {
  const double leaving = moment.profile.risk.exit_from(state_of(moment.encounter.meeting)).distance;
  return cpa.is_within(moment.profile.port_turn.close_factor.with(moment.reserve) * leaving);
}

std::optional<Helm> helm(const Moment& moment) {
  if (!is_forbidden(moment) || !is_close(moment, cpa_of(moment.own, moment.other))) return std::nullopt;
  return Helm{.least_turn = moment.profile.port_turn.most.with(moment.reserve)};
}

Verdict judge(const Moment& moment, Encounter& memory) {
  if (!is_forbidden(moment)) return {};
  const RuleProfile::PortTurn& figures = moment.profile.port_turn;
  const Fix& own = moment.own;
  const Cpa cpa = cpa_of(own, moment.other);
  const bool has_turned_left = cross(memory.own_velocity, own.velocity) < 0;
  const double too_far = has_turned_left ? figures.most.with(moment.reserve) - alteration_since(memory, own).turn : 0;
  const bool passes_to_port = cross(own.velocity - moment.other.velocity, cpa.miss) < 0;

  // A quick turn may have been both to port and at a close CPA for an instant since the last step.
  const bool was_close = std::exchange(memory.was_close, is_close(moment, cpa));
  const bool was_to_port = std::exchange(memory.was_to_port, too_far > 0);
  const bool has_swapped_sides = std::exchange(memory.passed_to_port, passes_to_port) != passes_to_port;
  const bool has_swept = (too_far > 0 || was_to_port) && (was_close || memory.was_close || has_swapped_sides);
  // While she must hold on, Rule 17(a) counts the same turn.
  if (!has_swept || memory.holds_on) return {};
  const double fault = std::max(figures.swept_fault, memory.was_close ? too_far : 0);
  return helm_fault(fault, {fault / degree, "deg"}, moment);
}

}  // namespace port_turn

const Rule rule_17_no_turn_to_port{.name = "Rule 17(c)", .judge = port_turn::judge, .helm = port_turn::helm};

}  // namespace searoom
