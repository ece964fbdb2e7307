#pragma once

#include "conn/shadow.hpp"

namespace searoom::conning {

/// What is wrong with the newest plan. `visibility` is the caller's.
std::vector<Alert> alerts_of(const Shadow& shadow, const OwnMotion& own, std::optional<double> visibility);

/// Notices that the boat does not come to what she is ordered. Plans are made anew from where she is, so the error
/// comes and goes; it is its mean that tells.
class Unanswered {
 public:
  /// She does not answer if, over the time of `patience`, the mean error exceeds `tolerance`, and the changes of her
  /// value since the call before add up to less than half of that.
  void note(double time, double error, double change, double tolerance, double patience);
  [[nodiscard]] bool is_so() const { return is_so_; }

 private:
  std::optional<double> noted_at_;
  double mean_error_ = 0;
  double changed_ = 0;  ///< Since `moved_at_`.
  double moved_at_ = 0;
  bool is_so_ = false;
};

}  // namespace searoom::conning
