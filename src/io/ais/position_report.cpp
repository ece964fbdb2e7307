#include "io/ais/position_report.hpp"

#include <algorithm>
#include <utility>

#include "geometry/plane.hpp"

namespace searoom {
namespace {

/// From the fix to the stamp. A message has only the second of the minute. Relays delay it far more often than a
/// receiver's clock is behind, so the minute is chosen to put the fix at most this long after the stamp.
double delay_of(const AisMessage& message) {
  constexpr double longest_lead_s = 15;
  if (!message.time || message.second.value_or(60) >= 60) return 0;
  const double delay = *message.time - message.second.value_or(0);
  return delay - 60 * std::floor((delay + longest_lead_s) / 60);
}

double stamp_of(const PositionReport& report) { return report.time + report.delay; }

}  // namespace

bool could_reach(const PositionReport& from, const PositionReport& to) {
  const double reported = std::fmax(from.speed, to.speed);
  const double fastest = std::isnan(reported) ? 60 * knot : 1.5 * reported + 20 * knot;
  return distance(from.position, to.position) <
         (from.is_coarse || to.is_coarse ? 400 : 100) + fastest * (to.time - from.time + 5);
}

PositionReport position_report(const AisMessage& message, double stamp, const Sheet& sheet) {
  const GeoPoint point = message.position.value_or(GeoPoint{});
  const double north = sheet.to_plane_heading(point, 0);
  const auto bearing = [&](const std::optional<double>& degrees) {
    return static_cast<float>(north + degrees.value_or(NAN) * degree);
  };
  const double delay = delay_of(message);
  const int status = message.status.value_or(undefined_status);
  // Seconds above 60 say that the position was typed in or reckoned, or that her receiver is out of order.
  const bool is_unfixed = message.second.value_or(0) > 60;
  return {stamp - delay,
          sheet.to_plane(point),
          static_cast<float>(delay),
          static_cast<float>(message.speed_kn.value_or(NAN) * knot),
          bearing(message.course_deg),
          bearing(message.heading_deg),
          static_cast<float>(message.turn_deg_per_min.value_or(NAN) * degree / 60),
          status < undefined_status ? std::optional(status_of(status)) : std::nullopt,
          message.type == 27,
          message.type == 27 || is_unfixed};
}

PositionReport position_report(const AisMessage& message, double stamp, const Frame& frame) {
  return position_report(message, stamp, frame.sheet_at(message.position.value_or(GeoPoint{})));
}

bool distrust_seconds(std::vector<PositionReport>& reports) {
  // Rounding to whole seconds and a receiver's noise explain a misfit of this much from one report to the next.
  constexpr double usual_misfit_m = 5;
  std::ranges::stable_sort(reports, {}, stamp_of);
  double excess = 0;
  for (std::size_t i = 1; i < reports.size(); ++i) {
    const PositionReport &from = reports[i - 1], &to = reports[i];
    const double run = distance(from.position, to.position);
    const double speed = std::isnan(from.speed + to.speed) ? 0 : (from.speed + to.speed) / 2;
    const auto misfit = [&](double span) { return std::abs(run - speed * std::abs(span)); };
    excess += misfit(to.time - from.time) - misfit(stamp_of(to) - stamp_of(from)) - usual_misfit_m;
  }
  if (excess <= 0) return false;
  for (PositionReport& report : reports) report.time += std::exchange(report.delay, 0.0F);
  return true;
}

std::vector<PositionReport> sort_out(std::vector<PositionReport>& reports) {
  std::ranges::stable_sort(reports, {}, &PositionReport::time);
  std::vector<PositionReport> kept;
  std::vector<PositionReport> wild;
  for (std::size_t i = 0; i < reports.size(); ++i) {
    const auto leads_on = [&](std::size_t k) {
      return k + 1 < reports.size() && could_reach(reports[k], reports[k + 1]);
    };
    // A first position has no past to be judged by, and is wild if the next two agree without it.
    const bool is_wild = kept.empty() ? !leads_on(i) && leads_on(i + 1) : !could_reach(kept.back(), reports[i]);
    if (is_wild) wild.push_back(reports[i]);
    if (!is_wild && (kept.empty() || reports[i].time > kept.back().time + 0.5)) kept.push_back(reports[i]);
  }
  reports = std::move(kept);
  return wild;
}

void SpeedCheck::add(const std::vector<PositionReport>& reports) {
  // The run must be long beside a position's error, and too short for much of a turn.
  constexpr double shortest_run_m = 25;
  constexpr double longest_span_s = 200;
  for (std::size_t from = 0, to = 1; to < reports.size(); ++to) {
    const double run = distance(reports[from].position, reports[to].position);
    const double span = reports[to].time - reports[from].time;
    if (run < shortest_run_m && span <= longest_span_s) continue;
    const double speed = (reports[from].speed + reports[to].speed) / 2;
    if (span <= longest_span_s && !std::isnan(speed)) factors_.push_back(speed * span / run);
    from = to;
  }
}

std::optional<double> SpeedCheck::wrong_factor() {
  constexpr std::size_t fewest_runs = 5;
  // Metres a second give 0.51, and kilometres an hour 1.85.
  constexpr double widest_factor = 1.5;
  if (factors_.size() < fewest_runs) return std::nullopt;
  std::ranges::sort(factors_);
  const double median = factors_[factors_.size() / 2];
  return median > widest_factor || median < 1 / widest_factor ? std::optional(median) : std::nullopt;
}

}  // namespace searoom
