#pragma once

#include <chrono>
#include <variant>

#include "work/meter.hpp"

namespace searoom {

/// What one cycle may spend: the time until a deadline, a count of work, or as much as it needs.
///
/// Each step of the cycle is allowed a share of the whole, counted from the cycle's start, so that it leaves something
/// for the steps that follow.
class Budget final : public Meter {
 public:
  using Deadline = std::chrono::steady_clock::time_point;
  struct Unlimited {};
  using Limit = std::variant<Unlimited, Work, Deadline>;

  /// Starts a cycle, and allows all of it.
  void start(const Limit& limit);

  /// From now on, tasks stop once this share of the whole has gone. They get `least` work in any case, even if the
  /// deadline has passed.
  void allow_until(double share, Work least = 0);

  /// The whole, as work. Infinite if there is no limit.
  [[nodiscard]] Work size() const;
  [[nodiscard]] bool has_deadline() const { return std::holds_alternative<Deadline>(limit_); }

 private:
  bool may_go_on(Work done) override;
  /// The work so far, or with a deadline the time.
  [[nodiscard]] Work used() const;

  Limit limit_;
  Deadline started_;
  Work allowed_ = size();
  Work granted_ = 0;  ///< Tasks go on at least until this much has been counted.
};

}  // namespace searoom
