#pragma once

#include <optional>
#include <vector>

#include "manoeuvre/solver.hpp"
#include "world/land_check.hpp"

namespace searoom {

/// A `time_weight` so high that a manoeuvre is about as quick as the ship allows.
inline constexpr double urgent = 100;

/// A manoeuvre from any state to a steady heading and speed, in whatever time is cheapest.
struct Transition {
  State from{};
  double heading = 0;  ///< At the end, continuous with the start's.
  double speed = 0;
  double top_speed = infinity;    ///< On the way, unless the ship starts faster.
  std::optional<double> north{};  ///< Where to end; free if not given.
  std::optional<double> east{};
  double time_weight = 1;
  double least_duration = 0;
  /// The whole hull must stay within these. Each may be pushed back by up to `max_slack`, at a cost (see Manoeuvre).
  std::vector<HalfPlane> water{};
  double max_slack = 0;
  double slack_weight = 0;
  Conditions conditions{};
};

/// How hard the solver tries.
struct Diligence {
  double optimality = 1e-5;
  double feasibility = 1e-8;
  int max_iterations = 150;
  int guesses = 1;      ///< Up to 4 different starting points; the cheapest solution wins.
  int max_guesses = 1;  ///< If none of those gives a solution, more are tried, up to this many in all.
};

/// The cheapest trajectory found, starting at time 0; none if the solver found none.
std::optional<Trajectory> solve_transition(ManoeuvreSolver& solver, const Transition& transition,
                                           const Diligence& diligence);

/// The same, starting from the solution of a transition that differs only a little at its ends.
std::optional<Trajectory> refine_transition(ManoeuvreSolver& solver, const Transition& transition,
                                            const Trajectory& nearby, const Diligence& diligence);

/// Confines the transition to the water round its start, so that the hull stays over `margin` from a shore close by.
void keep_off_shore(Transition& transition, const LandCheck& land, double margin);

}  // namespace searoom
