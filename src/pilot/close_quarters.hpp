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
  /// Refuges that follow closely on one another. If waiting does not end the trouble, she must go on after all.
  struct Spell {
    double last_held = 0;
    double waited = 0;  ///< In all.
  };
  std::optional<Spell> spell_;
};

/// How long she keeps to such a refuge before she looks for a way on.
double refuge_pause(const Vessel& vessel);

}  // namespace searoom
