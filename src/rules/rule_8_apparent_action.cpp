// Rule 8(b): the ship that gives way does so early, by an alteration large enough to be seen, and holds it.

#include "rules/rulebook.hpp"

namespace searoom {
namespace apparent_action {

/// How far a turn goes to the side that is open.
double to_open_side(double turn, Side side) {
  return side == Side::either ? std::abs(turn) : static_cast<double>(side) * turn;
}

Verdict judge(const Moment& moment, Encounter& memory) {
  if (!memory.owes_alteration || !moment.profile.apparent_action) return {};
  const RuleProfile::ApparentAction& figures = *moment.profile.apparent_action;
  const double now = moment.own.time;
  const Alteration made = alteration_since(memory, moment.own);
  const double turn_lacking = figures.turn.with(moment.reserve) - to_open_side(made.turn, memory.open_side);
  if (turn_lacking <= 0 || made.pace <= figures.pace.with(moment.reserve)) {
    const double since = memory.altered_since.value_or(now);
    memory.altered_since = since;
    memory.owes_alteration = now - since < std::min(figures.held_for.with(moment.reserve),
                                                    figures.held_share.with(moment.reserve) * memory.time_to_cpa);
    return {};
  }
  memory.altered_since.reset();
  if (now <= memory.began + figures.due_share * memory.time_to_cpa) return {};
  // It is too late now, so the fault counts once.
  memory.owes_alteration = false;
  return helm_fault(figures.late_fault, {turn_lacking / degree, "deg"}, moment);
}

/// Where a plan has made a bold alteration, the optimiser must neither smooth it away nor put it off.
std::optional<Helm> helm(const Moment& moment) {
  const Encounter& encounter = moment.encounter;
  if (!moment.profile.apparent_action) return std::nullopt;
  if (!gives_way(encounter) || cpa_of(moment.own, moment.other).time <= 0) return std::nullopt;
  const RuleProfile::ApparentAction& figures = *moment.profile.apparent_action;
  Helm limits;
  const double turn = turn_between(encounter.own_velocity, moment.own.bow);
  if (to_open_side(turn, encounter.open_side) > figures.turn.value) {
    (turn > 0 ? limits.least_turn : limits.most_turn) = std::copysign(figures.turn.with(reserve::doubled), turn);
  }
  const double surge = dot(moment.own.velocity, moment.own.bow);
  if (encounter.owes_alteration && surge < figures.slowed_pace * norm(encounter.own_velocity)) {
    limits.most_pace = figures.pace.with(reserve::doubled);
  }
  return limits;
}

}  // namespace apparent_action

const Rule rule_8_apparent_action{.name = "Rule 8(b)", .judge = apparent_action::judge, .helm = apparent_action::helm};

}  // namespace searoom
