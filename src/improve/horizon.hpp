#pragma once

#include <functional>

#include "colregs/lookout.hpp"
#include "manoeuvre/manoeuvre.hpp"

namespace searoom {

/// What surrounds own ship in one cycle.
struct Surroundings {
  const LandCheck& land;
  const Lookout& lookout;
  const Encounters& encounters;  ///< At the start of the trajectory in question.
};

/// The paper's improvement problem about a warm start in equal steps: a convex corridor for each step, clear of land,
/// of the other hulls and of the regions that are active along the warm start. Its `step` is left to the caller.
///
/// Where the warm start is itself too close to something, the limit gives way to it: the problem is then feasible,
/// and its solution no worse.
Manoeuvre horizon_problem(Trajectory warm_start, const Surroundings& surroundings, double land_margin,
                          const std::function<double(double time)>& speed_limit_at);

}  // namespace searoom
