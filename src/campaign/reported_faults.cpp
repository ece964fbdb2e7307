#include "campaign/reported_faults.hpp"

namespace searoom {
namespace {

/// The score reads true tracks and the planner noisy ones, so they place the closest point of a slow pass this far
/// apart.
constexpr double about_then_s = 30;

}  // namespace

bool was_reported(const Finding& fault, const Voyage& voyage) {
  if (!fault.period) return false;
  const Period period = *fault.period;
  const auto was_then = [&](const auto& spell) {
    return spell.from_s <= period.to_s + about_then_s && spell.to_s >= period.from_s - about_then_s;
  };
  // A breach that was planned away told the caller that all was well again.
  const auto tells_of_it = [&](const BreachSpell& spell) {
    return spell.came_to_pass() && spell.ship == fault.ship && was_then(spell);
  };
  return std::ranges::any_of(voyage.alarms, was_then) || std::ranges::any_of(voyage.breaches, tells_of_it);
}

}  // namespace searoom
