#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace searoom::ocp {

/// What the line search knows of a point.
struct Merit {
  double violation = 0;
  double objective = 0;  ///< The cost plus the barrier term.
};

/// The filter line search's test of a step (Wächter and Biegler 2006, section 2.3, with their constants).
class Filter {
 public:
  void start(double violation, int max_iterations) {
    entries_.reserve(static_cast<std::size_t>(max_iterations));
    entries_.clear();
    small_violation_ = small_violation_factor * std::max(1.0, violation);
    large_violation_ = large_violation_factor * std::max(1.0, violation);
  }

  void clear() { entries_.clear(); }

  /// Whether to move from `current` to `trial`. `slope` is the objective's along the whole step.
  bool accept(const Merit& current, const Merit& trial, double slope, double length) {
    if (!std::isfinite(trial.objective) || !(trial.violation <= large_violation_)) return false;
    const double objective = trial.objective - rounding_share * std::abs(current.objective);
    const auto improves = [&](const Merit& on) { return trial.violation < on.violation || objective < on.objective; };
    if (!std::all_of(entries_.begin(), entries_.end(), improves)) return false;
    if (current.violation <= small_violation_ && slope < 0 &&
        length * std::pow(-slope, slope_power) > std::pow(current.violation, violation_power)) {
      return objective <= current.objective + armijo_share * length * slope;
    }
    const Merit envelope{(1 - violation_gain) * current.violation,
                         current.objective - objective_gain * current.violation};
    if (!improves(envelope)) return false;
    entries_.push_back(envelope);
    return true;
  }

 private:
  /// Relative to the starting violation: below the small one (theta_min) a point counts as nearly feasible, and above
  /// the large one (theta_max) it is always refused.
  static constexpr double small_violation_factor = 1e-4;
  static constexpr double large_violation_factor = 1e4;
  /// A rise of the objective by this share may be rounding alone, and is forgiven.
  static constexpr double rounding_share = 1e-13;
  /// The exponents s_phi and s_theta of the switching condition. Where it holds, the step promises so much for the
  /// objective that it is judged by the objective alone.
  static constexpr double slope_power = 2.3;
  static constexpr double violation_power = 1.1;
  /// Such a step must gain this share of what its slope promises (eta_phi).
  static constexpr double armijo_share = 1e-8;
  /// Any other step must lower the violation or the objective by these shares of the violation (gamma_theta and
  /// gamma_phi), so that the iterates cannot cycle.
  static constexpr double violation_gain = 1e-5;
  static constexpr double objective_gain = 1e-8;

  std::vector<Merit> entries_;
  double small_violation_ = 0;
  double large_violation_ = 0;
};

}  // namespace searoom::ocp
