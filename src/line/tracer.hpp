#pragma once

#include "line/run.hpp"
#include "manoeuvre/solver.hpp"

namespace searoom {

/// A trajectory of the ship's own model along a run.
struct Trace {
  Trajectory trajectory;
  std::vector<double> run_times;  ///< For each sample, the time at which the run is abreast of it.
};

/// Follows the run from `start` to where it is at the time `until`, by optimal control over one window after another.
/// The trace ends sooner if a window cannot be solved, or the solver's meter says to stop.
Trace trace(ManoeuvreSolver& solver, const TimedState& start, const Run& run, double until);

}  // namespace searoom
