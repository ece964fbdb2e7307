#pragma once

// All that the file of one rule needs. CONTRIBUTING.md shows how to write one.

#include "rules/helm.hpp"
#include "rules/region.hpp"
#include "rules/verdict.hpp"

namespace searoom {

/// Own ship and one other at one instant of a path.
struct Moment {
  const Fix& own;
  const Fix& other;
  const OtherShip& ship;       ///< Her size, type and status.
  const Encounter& encounter;  ///< The class of the meeting, and how it began.
  const RuleProfile& profile;
  double passing = 0;              ///< P: the passing distance that the room round her allows now.
  double reserve = reserve::none;  ///< The share of each Limit's reserve to demand.
  double straying = 0;             ///< How far she may be from `other` by now. Regions grow by it.
  double goal_range = infinity;    ///< How far from own goal she lies, if she is to stay where she is.
};

/// One rule of the road. Each has a file of its own, and a line in rule_list.inc.
struct Rule {
  std::string_view name;  ///< As a verdict gives it, such as "Rule 14".
  /// The verdict on one moment. `memory` is the moment's encounter, for a rule that must note something for the next.
  Verdict (*judge)(const Moment& moment, Encounter& memory);

  // The rest is optional. The first three tell the optimiser beforehand what `judge` will refuse.

  /// The water that the rule forbids. It also guides the search, and during a meeting is drawn in the replay.
  std::optional<Region> (*region)(const Moment& moment) = nullptr;
  /// The alterations that it allows during a meeting at sea.
  std::optional<Helm> (*helm)(const Moment& moment) = nullptr;
  /// The most speed that it allows.
  std::optional<double> (*speed_limit)(const Moment& moment) = nullptr;
  /// For a rule that holds outside a meeting too: the distance between centres within which it can matter,
  /// given the passing distance.
  /// Without this, a rule is asked only during a meeting.
  double (*reach)(const RuleProfile& profile, double passing) = nullptr;
};

/// A breach. `severity` is 1 for a plain one, and grows with the excess so that the search can tell bad from worse.
inline Verdict broken_by(Excess excess, double severity) {
  return {.penalty = severity, .worst = Breach{.excess = excess}};
}

/// The verdict on own ship's place, given the water that a rule forbids.
inline Verdict keep_out_of(const std::optional<Region>& region, const Moment& moment) {
  if (!region) return {};
  const Vec2 place = to_body(moment.own.position - moment.other.position, moment.other.bow);
  const double depth = region->depth(place) + moment.reserve * moment.straying;
  return depth > 0 ? broken_by({depth, "m"}, 1 + depth / region->radius) : Verdict{};
}

/// The verdict on a fault of the helm, whose size is in radians or in shares of own speed.
inline Verdict helm_fault(double size, Excess excess, const Moment& moment) {
  const RuleProfile::HelmDuty& duty = moment.profile.helm;
  if (size <= 0) return {};
  if (duty.is_binding) return broken_by(excess, duty.least_fault + size);
  return {.cost = duty.cost * std::min(1.0, duty.cost_slope * size)};
}

/// The verdict on own course and speed, given the alterations that a rule allows.
inline Verdict keep_within(const std::optional<Helm>& helm, const Moment& moment) {
  if (!helm) return {};
  const Alteration made = alteration_since(moment.encounter, moment.own);
  const double turn = helm->excess_turn(made);
  const double pace = helm->excess_pace(made);
  return turn >= pace ? helm_fault(turn, {turn / degree, "deg"}, moment) : helm_fault(pace, {100 * pace, "%"}, moment);
}

}  // namespace searoom
