#pragma once

#include "rules/lookout.hpp"
#include "rules/safe_speed.hpp"
#include "rules/zone_rules.hpp"

namespace searoom {

/// What a trajectory is checked against in one cycle.
struct Surroundings {
  const LandCheck& land;
  const SafeSpeed& safe_speed;
  const Lookout& lookout;
  const Encounters& encounters;  ///< At the start of the trajectory in question.
  const ZoneRules& zones = no_zones();
};

/// What the rules say of a whole trajectory, with that share of the reserves.
Verdict verdict_on(const Trajectory& trajectory, const Surroundings& surroundings, double reserve = reserve::none);

/// Whether a trajectory keeps off every tidal area that is closed as she passes, or within `spare` seconds of that.
bool keeps_tide(const Trajectory& trajectory, const Surroundings& surroundings, double spare);

}  // namespace searoom
