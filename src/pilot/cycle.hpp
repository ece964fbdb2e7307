#pragma once

#include "pilot/bridge.hpp"
#include "pilot/commitment.hpp"

namespace searoom {

/// The state that plans start from.
struct Footing {
  /// Own ship as she is or, in weather, as the passage has her. So noise reaches neither the search nor the rules.
  TimedState start;
  bool is_on_track = false;  ///< She is where the passage has her.
};

/// What the steps of one cycle work with.
struct Cycle {
  const Situation& situation;
  const Surroundings surroundings;
  const double interval;  ///< Until the next cycle, as far as the last ones tell.
  Bridge& bridge;
  Commitment& commitment;
  Footing footing;
  Plan plan{};                  ///< The answer, as it takes shape.
  bool has_new_refuge = false;  ///< One has been looked for in this cycle.

  [[nodiscard]] double time() const { return situation.own.time_s; }
  [[nodiscard]] const Trajectory& trajectory() const { return commitment.passage.trajectory; }
  [[nodiscard]] bool is_disturbed() const { return situation.disturbance.has_value(); }
};

}  // namespace searoom
