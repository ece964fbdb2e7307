#include "pilot/objection.hpp"

#include "model/trajectory.hpp"
#include "pilot/searching.hpp"

namespace searoom {
namespace {

/// Two judgements of one breach may differ by this factor, and by about one step of the rules in a region.
constexpr double breach_growth = 1.1;
constexpr double breach_noise = 20;
/// Rule 8(d): a new report shows a pass that is closer than planned by this much cost.
constexpr double exposure_worth_a_search = 15;

}  // namespace

Verdict judge_passage(const Cycle& cycle) {
  constexpr double short_of_contact_s = 10;
  Verdict verdict = verdict_on(cycle.trajectory(), cycle.surroundings);
  if (!verdict.contact || is_pressing(verdict, cycle)) return verdict;
  const Trajectory before =
      slice(cycle.bridge.vessel, cycle.trajectory(), cycle.time(), verdict.trouble_at - short_of_contact_s);
  const Verdict on_the_way = verdict_on(before, cycle.surroundings);
  if (!on_the_way.is_lawful()) verdict.trouble_at = on_the_way.trouble_at;
  return verdict;
}

double as_bad_as(double penalty) { return penalty > 0 ? breach_growth * penalty + breach_noise : 0; }

bool is_clearly_worse(double penalty, double before) { return penalty > as_bad_as(before); }

std::optional<Trigger> objection_to(const Verdict& verdict, const Sailing& mode, const Cycle& cycle) {
  if (verdict.contact) return Trigger::conflict;
  const Verdict& accepted = cycle.commitment.accepted;
  const bool is_worse = mode.is_outdated || is_clearly_worse(verdict.penalty, accepted.penalty) ||
                        verdict.exposure > accepted.exposure + exposure_worth_a_search;
  return is_worse ? std::optional(Trigger::rules) : std::nullopt;
}

bool is_pressing(const Verdict& verdict, const Cycle& cycle) {
  return time_to_trouble(verdict, cycle) < pressing_time(cycle.bridge.agility);
}

}  // namespace searoom
