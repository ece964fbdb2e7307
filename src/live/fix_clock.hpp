#pragma once

#include <optional>

namespace searoom::live {

/// Makes one steady clock, from 0 on, of the times of day in fixes. Dates are not used, since receivers change them a
/// fix early or late.
class FixClock {
 public:
  /// Whether the fix has a new time that can be believed, which is then now(). A time that leaps is believed once the
  /// next fixes go on from it.
  bool hear(double time_of_day);
  /// The wall clock has run on for that long with no fix.
  void wait(double seconds) { waited_ += seconds; }

  [[nodiscard]] double now() const { return now_; }
  /// The best guess of the time of what arrives between two fixes.
  [[nodiscard]] double between() const { return now_ + waited_ + step_ / 2; }
  [[nodiscard]] std::optional<double> time_of_day() const { return last_; }

 private:
  /// Fixes that go on from each other, but not from the clock.
  struct Leap {
    double first = 0;
    double newest = 0;
    int count = 1;
  };

  bool take(double time_of_day, double elapsed);

  std::optional<double> last_;
  double now_ = 0;
  double step_ = 0;
  double waited_ = 0;
  std::optional<Leap> leap_;
};

}  // namespace searoom::live
