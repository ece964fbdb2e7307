#pragma once

#include <functional>

#include "manoeuvre/manoeuvre.hpp"
#include "rules/surroundings.hpp"

namespace searoom {

/// The paper's improvement problem about a warm start in equal steps: a convex corridor for each step, clear of land,
/// of the other hulls and of the regions that are active along the warm start. Its `step` is left to the caller.
///
/// Where the warm start is itself too close to something, the limit gives way to it: the problem is then feasible,
/// and its solution no worse. Only of Rule 6 towards land is the share `mending` asked back.
Manoeuvre horizon_problem(Trajectory warm_start, const Surroundings& surroundings, double land_margin,
                          const std::function<double(double time)>& speed_limit_at, double mending = 0);

/// Walls with unbounded slack round a track in equal steps. They stand half of d_safe off land and at the margin off
/// other hulls, or wherever the track itself is closer.
Manoeuvre tracking_problem(Trajectory track, const Surroundings& surroundings);

}  // namespace searoom
