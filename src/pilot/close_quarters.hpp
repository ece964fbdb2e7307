#pragma once

#include "pilot/cycle.hpp"
#include "pilot/mode.hpp"

namespace searoom {

/// Rule 8(e): a ship that is sailing into close quarters leaves her passage for a refuge, if that is clearly safer or
/// more lawful. The lattice has only gentle manoeuvres, and its search takes cycles that she cannot then spare.
class CloseQuarters {
 public:
  /// `left` is the refuge that she was in when the cycle began, and may be empty.
  Mode review(const Mode& mode, Cycle& cycle, const Trajectory& left);

 private:
  /// When she first took refuge from the present trouble. If waiting does not end it, she must go on after all.
  std::optional<double> held_since_;
};

/// How long she keeps to such a refuge before she looks for a way on.
double refuge_pause(const Vessel& vessel);

}  // namespace searoom
