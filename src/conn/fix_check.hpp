#pragma once

#include "searoom/conn.hpp"

namespace searoom::conning {

/// Tells the fixes that can be used from those that have jumped or frozen.
class FixCheck {
 public:
  /// Whether the fix is to be used. After a jump, the new place is believed once the fixes have agreed on it a while.
  bool accepts(const Observation& fix);

  /// A jump is still told of for a while after it, so that the watch notices.
  [[nodiscard]] std::optional<AlertKind> fault() const;
  /// Whether the last fix that was used is too old to steer by.
  [[nodiscard]] bool is_blind() const;

 private:
  /// Fixes that follow on from each other, but not from the last one that was used.
  struct Rival {
    double since = 0;
    Observation newest;
  };

  std::optional<Observation> used_;
  std::optional<Observation> heard_;
  double moved_at_ = 0;  ///< When the position last differed from the one before.
  bool is_frozen_ = false;
  std::optional<Rival> rival_;
  std::optional<double> jumped_at_;
};

}  // namespace searoom::conning
