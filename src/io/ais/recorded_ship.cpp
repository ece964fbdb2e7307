#include "io/ais/recorded_ship.hpp"

#include <fmt/core.h>

#include "io/text/encoding.hpp"
#include "world/plot_silence.hpp"

namespace searoom {
namespace {

constexpr double default_length_m = 30;
/// Below this a speed is a receiver's noise, and the course means nothing.
constexpr double least_speed = 0.3 * knot;
constexpr double longest_step_s = 10;
constexpr TargetErrors usual_errors{5, 0.15, 3 * degree};

/// The planner is given a moving ship's newest report for at least this long, however often she should report.
constexpr double least_validity_s = 240;

/// How long she may be silent after this report. Many recordings are thinned, and then her last interval counts too.
double normal_silence(const PositionReport& now, const PositionReport* before) {
  constexpr double class_b_interval_s = 30;
  constexpr double class_a_silence_s = 90;  // Hers is 10 s, but a table may keep only one report a minute.
  constexpr double interval_slack = 1.5;
  const double speed = std::isnan(now.speed) ? 0 : now.speed;
  if (now.is_long_range || reports_seldom(now.status.value_or(NavStatus::under_way), speed, !now.status))
    return longest_normal_silence_s;
  const double by_class = now.status ? class_a_silence_s : missed_reports * class_b_interval_s;
  const double interval = before != nullptr ? now.time - before->time : 0;
  return std::clamp(interval_slack * interval, by_class, longest_normal_silence_s);
}

/// Whether the speed that she reports takes her nowhere. Class B cannot say that she is at anchor, so her positions
/// must show it.
bool is_swinging(const PositionReport& now, const PositionReport* before) {
  constexpr double telling_span_s = 60;
  constexpr double least_share_made_good = 0.5;
  const NavStatus status = now.status.value_or(NavStatus::under_way);
  if (only_swings(status, now.speed)) return true;
  if (before == nullptr || !reports_seldom(status, now.speed, !now.status)) return false;
  // Above a swinging speed, a ship that was slower before may be getting under way.
  const double speed = now.speed < swinging_speed ? now.speed : std::fmin(now.speed, before->speed);
  const double span = now.time - before->time;
  return span >= telling_span_s && distance(before->position, now.position) < least_share_made_good * speed * span;
}

/// The status that Rule 18 presumes for a ship that sends none: nothing shows that she is under power, or not fishing.
NavStatus presumed_status(ShipType type) {
  if (type == ShipType::sailing) return NavStatus::sailing;
  return type == ShipType::fishing ? NavStatus::fishing : NavStatus::under_way;
}

/// From this report and the ones before it alone.
Report report_of(const PositionReport& now, const PositionReport* before, double last_heading) {
  Report report{{now.time, now.position, {}, last_heading}, usual_errors, now.status.value_or(NavStatus::under_way)};
  TargetState& state = report.state;
  const bool lies_still = now.speed < least_speed || is_swinging(now, before);
  if (!lies_still && !std::isnan(now.speed + now.course)) {
    state.velocity_mps = now.speed * direction(now.course);
  } else if (!lies_still) {
    const Vec2 run =
        before != nullptr ? (now.position - before->position) / std::max(5.0, now.time - before->time) : Vec2{};
    state.velocity_mps = norm(run) >= knot && norm(run) < 100 ? run : Vec2{};
    report.errors.velocity_mps = 1;
  }
  if (!std::isnan(now.heading)) {
    // A double-ended ferry reports one end as her bow, whichever way she runs.
    const bool runs_astern = dot(state.velocity_mps, direction(now.heading)) < -3 * knot;
    state.heading_rad = now.heading + (runs_astern ? pi : 0);
  } else {
    if (norm(state.velocity_mps) >= knot) state.heading_rad = bearing_of(state.velocity_mps);
    report.errors.heading_rad = 15 * degree;
  }
  if (!std::isnan(now.turn_rate)) state.turn_rate_radps = now.turn_rate;
  if (now.is_coarse) report.errors = {60, 0.5, report.errors.heading_rad};
  report.arrival_s = now.time + std::max(0.0F, now.delay);
  if (state.velocity_mps != Vec2{}) report.stale_s = now.time + std::max(least_validity_s, normal_silence(now, before));
  return report;
}

}  // namespace

void ShipParticulars::update(const AisMessage& message) {
  if (!message.name.empty()) name = message.name;
  // 0 is not available, and transmitters that were never set up send codes beyond the last.
  constexpr int last_type_code = 99;
  if (const int code = message.ship_type.value_or(0); code > 0 && code <= last_type_code) type = ship_type_of(code);
  if (message.width_m) width_m = message.width_m;
  if (!message.length_m) return;
  length_m = message.length_m;
  centre = message.centre;
}

Target ShipParticulars::target(std::int64_t id) const {
  const double length = length_m.value_or(default_length_m);
  return {id, length, width_m.value_or(std::min(length, 2 + length / 6)), type};
}

std::string ShipParticulars::shown_name(std::int64_t mmsi) const {
  return name.empty() ? fmt::format("MMSI {}", mmsi) : printable(name);
}

Report told_report(const ShipParticulars& particulars, const PositionReport& now, const PositionReport* before,
                   double last_heading) {
  Report told = report_of(now, before, last_heading);
  TargetState& state = told.state;
  // The antenna is placed from the bow that she reports, whichever way she runs.
  const double heading = std::isnan(now.heading) ? state.heading_rad : now.heading;
  state.position_m = state.position_m + to_chart(particulars.centre, direction(heading));
  if (!now.status && state.velocity_mps != Vec2{}) told.status = presumed_status(particulars.type);
  return told;
}

std::vector<TargetState> track_through(const std::vector<Report>& reports) {
  std::vector<TargetState> track;
  for (std::size_t i = 0; i + 1 < reports.size(); ++i) {
    const TargetState &from = reports[i].state, &to = reports[i + 1].state;
    const double span = to.time_s - from.time_s;
    // A hull is the same either way round, and need not swing to change ends.
    const double turn = std::remainder(to.heading_rad - from.heading_rad, pi);
    const int steps =
        static_cast<int>(std::clamp(std::min(span / longest_step_s, std::abs(turn) / (4 * degree)), 1.0, 12.0));
    for (int step = 0; step < steps; ++step) {
      const double share = static_cast<double>(step) / steps;
      track.push_back({from.time_s + share * span, lerp(from.position_m, to.position_m, share),
                       (to.position_m - from.position_m) / span, from.heading_rad + (share + 0.5 / steps) * turn});
    }
  }
  track.push_back(reports.back().state);
  return track;
}

double gone_after(const std::vector<PositionReport>& reports) {
  const PositionReport& last = reports.back();
  const PositionReport* before = reports.size() > 1 ? &reports[reports.size() - 2] : nullptr;
  const Report report = report_of(last, before, 0);
  return report.state.velocity_mps == Vec2{} ? infinity : report.arrival_s + normal_silence(last, before);
}

ScriptedShip recorded_ship(std::int64_t id, const ShipParticulars& particulars,
                           const std::vector<PositionReport>& reports, bool is_snapshot) {
  std::vector<Report> told;
  told.reserve(reports.size());
  for (std::size_t i = 0; i < reports.size(); ++i) {
    told.push_back(told_report(particulars, reports[i], i > 0 ? &reports[i - 1] : nullptr,
                               i > 0 ? told.back().state.heading_rad : 0));
  }
  // A report that a newer one has overtaken is never the newest.
  for (std::size_t i = told.size() - 1; i > 0; --i)
    told[i - 1].arrival_s = std::min(told[i - 1].arrival_s, told[i].arrival_s);
  Target truth = particulars.target(id);
  truth.status = told.back().status;
  truth.track = track_through(told);
  // The status by which she is scored is the one that she had at the start.
  const auto after_start = std::ranges::find_if(told, [](const Report& report) { return report.state.time_s >= 0; });
  if (after_start != told.end()) truth.status = after_start->status;
  const auto is_presumed = [&](const Report& report) { return report.status == presumed_status(particulars.type); };
  if (!reports.back().status && std::ranges::any_of(told, is_presumed))
    truth.status = presumed_status(particulars.type);
  ScriptedShip ship(particulars.shown_name(id), std::move(truth));
  if (!is_snapshot) ship.set_reports(std::move(told), gone_after(reports));
  return ship;
}

}  // namespace searoom
