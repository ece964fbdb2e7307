#include "rules/surroundings.hpp"

#include "model/trajectory.hpp"

namespace searoom {

Verdict verdict_on(const Trajectory& trajectory, const Surroundings& surroundings, double reserve) {
  if (surroundings.lookout.ships().empty()) return {};
  const std::vector<Fix> fixes = fixes_of(trajectory);
  Encounters encounters = surroundings.encounters;
  return surroundings.lookout.follow({fixes}, encounters, reserve);
}

bool keeps_tide(const Trajectory& trajectory, const Surroundings& surroundings, double spare) {
  if (surroundings.land.tidal_areas().empty()) return true;
  const std::vector<Fix> fixes = fixes_of(trajectory);
  return surroundings.land.tidal_cost({fixes}, 0, spare).has_value();
}

}  // namespace searoom
