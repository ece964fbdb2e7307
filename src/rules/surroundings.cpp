#include "rules/surroundings.hpp"

#include "model/trajectory.hpp"

namespace searoom {

Verdict verdict_on(const Trajectory& trajectory, const Surroundings& surroundings, double reserve) {
  if (surroundings.lookout.ships().empty()) return {};
  const std::vector<Fix> fixes = fixes_of(trajectory);
  Encounters encounters = surroundings.encounters;
  return surroundings.lookout.follow({fixes}, encounters, reserve);
}

}  // namespace searoom
