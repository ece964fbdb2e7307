#pragma once

#include <deque>
#include <optional>

namespace searoom {

/// Finds whether a quantity that is measured with noise is changing steadily.
///
/// It is, if some span of the latest readings shows the change in both its halves, clearly and at like rates, and the
/// very latest do not show that it has ended. One jump lies in one half only, so it is never a trend.
class Trend {
 public:
  struct Reading {
    double time = 0;
    double value = 0;
    double error = 0;  ///< A standard deviation, above 0.
  };

  /// A straight line through readings.
  struct Line {
    double time = 0;
    double value = 0;  ///< At `time`.
    double rate = 0;
    double rate_error = 0;

    [[nodiscard]] double at(double when) const { return value + (when - time) * rate; }
  };

  /// A change that is slower than `least_rate` counts as none.
  explicit Trend(double least_rate) : least_rate_(least_rate) {}

  /// A reading that is not clearly later than the last is left out.
  void add(const Reading& reading);
  void clear();

  /// The present change, if there is one.
  [[nodiscard]] const std::optional<Line>& line() const { return line_; }
  /// The value of the last reading taken.
  [[nodiscard]] std::optional<double> last() const;

 private:
  [[nodiscard]] std::optional<Line> find_line() const;

  double least_rate_;
  std::deque<Reading> readings_;  ///< The newest first.
  std::optional<Line> line_;
};

}  // namespace searoom
