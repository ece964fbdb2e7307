#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace searoom::ocp {

/// What the line search knows of a point.
struct Merit {
  double violation = 0;
  double objective = 0;  ///< The barrier included.
};

/// The filter line search's test of a step (Wächter and Biegler 2006, section 2.3, with their constants).
class Filter {
 public:
  void start(double violation, int max_iterations) {
    entries_.reserve(static_cast<std::size_t>(max_iterations));
    entries_.clear();
    small_violation_ = 1e-4 * std::max(1.0, violation);
    large_violation_ = 1e4 * std::max(1.0, violation);
  }

  void clear() { entries_.clear(); }

  /// Whether to move from `current` to `trial`. `slope` is the objective's along the whole step.
  bool accept(const Merit& current, const Merit& trial, double slope, double length) {
    if (!std::isfinite(trial.objective) || !(trial.violation <= large_violation_)) return false;
    const double objective = trial.objective - 1e-13 * std::abs(current.objective);
    const auto improves = [&](const Merit& on) { return trial.violation < on.violation || objective < on.objective; };
    if (!std::all_of(entries_.begin(), entries_.end(), improves)) return false;
    if (current.violation <= small_violation_ && slope < 0 &&
        length * std::pow(-slope, 2.3) > std::pow(current.violation, 1.1)) {
      return objective <= current.objective + 1e-8 * length * slope;
    }
    const Merit envelope{(1 - 1e-5) * current.violation, current.objective - 1e-8 * current.violation};
    if (!improves(envelope)) return false;
    entries_.push_back(envelope);
    return true;
  }

 private:
  std::vector<Merit> entries_;
  double small_violation_ = 0;
  double large_violation_ = 0;
};

}  // namespace searoom::ocp
