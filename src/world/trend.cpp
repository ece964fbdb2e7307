#include "world/trend.hpp"

#include <vector>

#include "geometry/plane.hpp"

namespace searoom {
namespace {

/// Readings are kept for this long, which holds three reports of an AIS table that has one a minute,
constexpr double trend_memory_s = 150;
/// and no closer together than this, which bounds the work.
constexpr double closest_readings_s = 0.9;
/// Each half of a span lasts at least this long, so that a brief swing is no trend.
constexpr double shortest_half_s = 5;
/// The rate in each half must be this many standard deviations from zero. Once found, a trend is kept on less, so that
/// it does not come and go.
constexpr double deviations_to_find = 2.5;
constexpr double deviations_to_keep = 2;
/// Bounds on the newer half's rate over the older's. A change may be building up, but one that dies away is no trend.
constexpr double least_rate_ratio = 2.0 / 3;
constexpr double most_rate_ratio = 3;
/// A trend has ended if the latest readings fall short of its rate by this many standard deviations.
constexpr double deviations_to_end = 2;

/// The sums of a weighted least-squares fit. Those of a run of readings are the difference of two running totals.
struct FitSums {
  double weight = 0;
  double time = 0;
  double value = 0;
  double time_time = 0;
  double time_value = 0;

  /// Times and values count from `origin`, which keeps the sums small.
  [[nodiscard]] FitSums with(const Trend::Reading& reading, const Trend::Reading& origin) const {
    const double w = 1 / square(reading.error);
    const double t = reading.time - origin.time;
    const double v = reading.value - origin.value;
    return {weight + w, time + w * t, value + w * v, time_time + w * t * t, time_value + w * t * v};
  }

  [[nodiscard]] FitSums without(const FitSums& part) const {
    return {weight - part.weight, time - part.time, value - part.value, time_time - part.time_time,
            time_value - part.time_value};
  }

  [[nodiscard]] Trend::Line line(const Trend::Reading& origin) const {
    const double spread = time_time - time * time / weight;
    return {origin.time + time / weight, origin.value + value / weight, (time_value - time * value / weight) / spread,
            1 / std::sqrt(spread)};
  }
};

bool show_one_change(const Trend::Line& newer, const Trend::Line& older, double deviations) {
  const auto is_clear = [&](const Trend::Line& line) { return std::abs(line.rate) > deviations * line.rate_error; };
  if (!is_clear(newer) || !is_clear(older)) return false;
  const double ratio = newer.rate / older.rate;
  return ratio > least_rate_ratio && ratio < most_rate_ratio;
}

}  // namespace

void Trend::add(const Reading& reading) {
  if (!readings_.empty() && reading.time - readings_.front().time < closest_readings_s) return;
  readings_.push_front(reading);
  while (reading.time - readings_.back().time > trend_memory_s) readings_.pop_back();
  line_ = find_line();
}

void Trend::clear() {
  readings_.clear();
  line_.reset();
}

std::optional<double> Trend::last() const {
  return readings_.empty() ? std::nullopt : std::optional(readings_.front().value);
}

std::optional<Trend::Line> Trend::find_line() const {
  const Reading& newest = readings_.front();
  std::vector<FitSums> totals(readings_.size() + 1);
  for (std::size_t i = 0; i < readings_.size(); ++i) totals[i + 1] = totals[i].with(readings_[i], newest);
  const auto fit = [&](std::size_t first, std::size_t last) {
    return totals[last + 1].without(totals[first]).line(newest);
  };

  // The longest span that shows the change measures it best.
  std::optional<Line> found;
  double fastest_rise = infinity;  // The most that every run of the latest readings allows.
  double fastest_fall = infinity;
  for (std::size_t middle = 1; 2 * middle < readings_.size(); ++middle) {
    const Line newer = fit(0, middle);
    fastest_rise = std::min(fastest_rise, deviations_to_end * newer.rate_error + newer.rate);
    fastest_fall = std::min(fastest_fall, deviations_to_end * newer.rate_error - newer.rate);
    const double rate = std::abs(newer.rate);
    if (rate < least_rate_ || rate > (newer.rate > 0 ? fastest_rise : fastest_fall)) continue;
    const double split = readings_[middle].time;
    if (std::min(newest.time - split, split - readings_[2 * middle].time) < shortest_half_s) continue;
    if (show_one_change(newer, fit(middle, 2 * middle), line_ ? deviations_to_keep : deviations_to_find)) found = newer;
  }
  return found;
}

}  // namespace searoom
