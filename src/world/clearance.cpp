#include "world/clearance.hpp"

#include "model/particulars.hpp"

namespace searoom {

Clearance clearance_for(const Options& options, const Vessel& vessel) {
  constexpr double papers_safe_distance_m = 20;
  constexpr double papers_weight = 1.5e-3;
  // Plans keep this far beyond every hard limit, and two standard deviations of own position more.
  constexpr double supply_margin_m = 2;
  const double scale = length_scale(vessel);
  return {options.clearance.safe_distance_m.value_or(papers_safe_distance_m * scale),
          options.clearance.weight.value_or(papers_weight / square(scale)),
          supply_margin_m * scale + 2 * options.own_errors.position_m};
}

}  // namespace searoom
