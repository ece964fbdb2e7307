#pragma once

#include <optional>

#include "improve/horizon.hpp"
#include "manoeuvre/solver.hpp"
#include "route/passage.hpp"
#include "rules/surroundings.hpp"

namespace searoom {

struct Improvement {
  bool has_converged = false;  ///< In every solve of the step.
  int iterations = 0;
  std::optional<Passage> passage;  ///< Only if it passed every check.
};

/// The receding-horizon improvement step.
class Improver {
 public:
  /// Keeps a reference to the solver.
  Improver(ManoeuvreSolver& solver, const Options& options);

  /// Optimises the start of the passage from own ship's state, and checks the result against the true geometry and the
  /// rules. With `must_gain`, a result that costs more is refused too. None if too little of the passage is left.
  std::optional<Improvement> improve(const Passage& passage, const State& own, const Surroundings& surroundings,
                                     bool must_gain);

  /// To be called when the passage is a new one from the lattice.
  void restart() {
    cycles_ = 0;
    mending_ = most_mending;
  }
  /// From now on, leaves some thrust for the helmsman.
  void spare_thrust() { spares_thrust_ = true; }
  /// Whether the passage still waits for its first long horizons.
  [[nodiscard]] bool is_new() const { return cycles_ < first_long_cycles; }

  /// Whether the passage is too fast near land within the horizon, and the next step is likely to mend some of that.
  [[nodiscard]] bool can_mend(const Passage& passage, const SafeSpeed& safe_speed) const {
    return mending_ >= least_mending && speed_penalty_ahead(passage, safe_speed) > 0;
  }

  /// The problem over one horizon; none if too little of the passage is left.
  [[nodiscard]] std::optional<Manoeuvre> problem(const Passage& passage, const State& own,
                                                 const Surroundings& surroundings, double horizon, bool is_time_free,
                                                 double mending = 0) const;

  /// The passage with its start, up to `until`, replaced by `head`. None unless that keeps the vessel's limits, is
  /// clear of land and ships, and breaks no rule that the passage kept.
  [[nodiscard]] std::optional<Passage> checked(const Passage& passage, double until, const Trajectory& head,
                                               const Surroundings& surroundings, bool must_gain) const;

  [[nodiscard]] double horizon() const { return horizon_; }

  static constexpr ocp::Settings solver_settings{.tolerance = 1e-5, .initial_barrier = 1e-3, .max_iterations = 100};

 private:
  /// A new passage needs a few long horizons in a row, since each can move it only within its corridors.
  static constexpr int first_long_cycles = 3;
  /// The share of her speed or distance by which one step tries to mend a breach of Rule 6 towards land.
  static constexpr double most_mending = 0.1;
  static constexpr double least_mending = 0.01;

  [[nodiscard]] double speed_penalty_ahead(const Passage& passage, const SafeSpeed& safe_speed) const;

  ManoeuvreSolver& solver_;
  double step_;
  double horizon_;
  std::optional<double> long_horizon_;
  bool fixed_time_;
  bool hard_regions_;
  bool spares_thrust_ = false;
  double mending_ = most_mending;
  double long_share_ = 1;  ///< The share of the long horizon that fits into a cycle.
  int cycles_ = 0;         ///< Since the passage was new.
  int fixed_cycles_ = 0;   ///< How many more cycles keep the time, because traffic refused a change of it.
};

}  // namespace searoom
