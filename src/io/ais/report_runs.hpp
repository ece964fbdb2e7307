#pragma once

#include <cstdint>
#include <map>
#include <optional>

namespace searoom {

/// A stretch of time in which positions were reported with no long silence.
struct ReportRun {
  double first = 0;
  double last = 0;
  std::size_t count = 0;
};

/// Finds when a recording begins and ends, unmoved by a few reports with a wrong date.
class ReportRuns {
 public:
  void add(double time);

  /// From the first run to the last, leaving out those that are small beside the largest. None if there are no times.
  [[nodiscard]] std::optional<ReportRun> main_part() const;
  /// The runs that end before that time, as one.
  [[nodiscard]] std::optional<ReportRun> before(double time) const;

 private:
  std::map<std::int64_t, ReportRun> periods_;
};

}  // namespace searoom
