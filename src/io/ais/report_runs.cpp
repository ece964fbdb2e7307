#include "io/ais/report_runs.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "world/plot_silence.hpp"

namespace searoom {
namespace {

/// A silence that is too long for any ship ends a run.
constexpr double run_gap_s = longest_normal_silence_s;
/// A run with less than this share of the largest one's positions may come from a wrong clock.
constexpr double least_run_share = 0.25;

ReportRun joined_report_run(const std::optional<ReportRun>& earlier, const ReportRun& later) {
  return earlier ? ReportRun{earlier->first, later.last, earlier->count + later.count} : later;
}

}  // namespace

void ReportRuns::add(double time) {
  // No run can end within a period of this length, so its first and last times are all that need be kept.
  const auto index = static_cast<std::int64_t>(std::floor(time / run_gap_s));
  ReportRun& period = periods_.try_emplace(index, ReportRun{time, time}).first->second;
  period = {std::min(period.first, time), std::max(period.last, time), period.count + 1};
}

std::optional<ReportRun> ReportRuns::main_part() const {
  std::vector<ReportRun> runs;
  std::size_t largest = 0;
  for (const auto& [index, period] : periods_) {
    if (runs.empty() || period.first - runs.back().last > run_gap_s) {
      runs.push_back(period);
    } else {
      runs.back() = joined_report_run(runs.back(), period);
    }
    largest = std::max(largest, runs.back().count);
  }
  std::optional<ReportRun> part;
  for (const ReportRun& run : runs) {
    const bool is_lone = run.count == 1 && largest > 1;
    if (!is_lone && static_cast<double>(run.count) >= least_run_share * static_cast<double>(largest))
      part = joined_report_run(part, run);
  }
  return part;
}

std::optional<ReportRun> ReportRuns::before(double time) const {
  std::optional<ReportRun> earlier;
  for (const auto& [index, period] : periods_) {
    if (period.last < time) earlier = joined_report_run(earlier, period);
  }
  return earlier;
}

}  // namespace searoom
