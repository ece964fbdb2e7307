#include "route/moves.hpp"

#include "model/trajectory.hpp"

namespace searoom {

double creeping_speed(const Vessel& vessel) {
  constexpr double share_of_full_speed = 0.2;  // Slow enough for Rule 6 with the shore close by.
  return share_of_full_speed * vessel.max_speed_mps;
}

double margin_between(const Fix& from, const Fix& to, const LandCheck& land) {
  return std::min(margin_at(land, from), margin_at(land, to));
}

bool add_move(const Trajectory& move, Growth& growth, const ManoeuvreSolver& solver, const LandCheck& land,
              const Lookout& lookout, double most_penalty) {
  Trajectory longer{growth.passage.trajectory.back()};
  append(longer, move);
  const std::vector<Fix> fixes = fixes_of(longer);
  const double margin = margin_between(fixes.front(), fixes.back(), land);
  const std::optional<double> land_cost = land.exact_cost({fixes}, margin);
  Encounters encounters = growth.request.encounters;
  const Verdict verdict = lookout.follow({fixes}, encounters, reserve::none);
  if (!land_cost || verdict.contact || verdict.penalty > most_penalty) return false;

  const double cost = solver.cost(longer) + *land_cost + verdict.cost;
  growth.report.cost += cost;
  if (growth.request.cost_limit) *growth.request.cost_limit -= cost;
  growth.request.encounters = std::move(encounters);
  append(growth.passage.trajectory, longer);
  growth.passage.land_margin = std::min(growth.passage.land_margin, margin);
  return true;
}

}  // namespace searoom
