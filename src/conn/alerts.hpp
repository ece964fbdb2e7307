#pragma once

#include "conn/shadow.hpp"

namespace searoom::conning {

/// What is wrong with the newest plan. `visibility` is the caller's.
std::vector<Alert> alerts_of(const Shadow& shadow, const OwnMotion& own, std::optional<double> visibility);

/// Notices that the boat does not come to what she is ordered.
class Unanswered {
 public:
  /// An error is borne up to `tolerance`, and beyond that for as long as it shrinks clearly within each `patience`.
  void note(double time, double error, double tolerance, double patience);
  [[nodiscard]] bool is_so() const { return is_so_; }

 private:
  struct Best {
    double time = 0;
    double error = 0;
  };
  std::optional<Best> best_;
  bool is_so_ = false;
};

}  // namespace searoom::conning
