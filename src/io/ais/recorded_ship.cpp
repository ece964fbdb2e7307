#include "io/ais/recorded_ship.hpp"

#include <fmt/core.h>

#include "io/text/encoding.hpp"

namespace searoom {
namespace {

constexpr double default_length_m = 30;
/// Below this a speed is a receiver's noise, and the course means nothing.
constexpr double least_speed = 0.3 * knot;
/// A ship under way that is not heard again has left, or switched off. One that lies still stays.
constexpr double lingering_s = 90;
constexpr double longest_step_s = 10;
constexpr TargetErrors usual_errors{5, 0.15, 3 * degree};

bool could_reach(const PositionReport& from, const PositionReport& to) {
  const double reported = std::fmax(from.speed, to.speed);
  const double fastest = std::isnan(reported) ? 60 * knot : 1.5 * reported + 20 * knot;
  return distance(from.position, to.position) <
         (from.is_coarse || to.is_coarse ? 400 : 100) + fastest * (to.time - from.time + 5);
}

/// From this report and the ones before it alone.
Report report_of(const PositionReport& now, const PositionReport* before, double last_heading) {
  Report report{{now.time, now.position, {}, last_heading}, usual_errors, now.status};
  TargetState& state = report.state;
  if (now.speed >= least_speed && !std::isnan(now.course)) {
    state.velocity_mps = now.speed * direction(now.course);
  } else if (!(now.speed < least_speed)) {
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
  return report;
}

/// Straight from each report to the next, swinging round in short steps.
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

}  // namespace

PositionReport position_report(const AisMessage& message, double time, const Frame& frame) {
  const GeoPoint point = message.position.value_or(GeoPoint{});
  const double north = frame.to_plane_heading(point, 0);
  const auto bearing = [&](const std::optional<double>& degrees) {
    return static_cast<float>(north + degrees.value_or(NAN) * degree);
  };
  return {time,
          frame.to_plane(point),
          static_cast<float>(message.speed_kn.value_or(NAN) * knot),
          bearing(message.course_deg),
          bearing(message.heading_deg),
          static_cast<float>(message.turn_deg_per_min.value_or(NAN) * degree / 60),
          status_of(message.status.value_or(0)),
          message.type == 27};
}

void ShipParticulars::update(const AisMessage& message) {
  if (!message.name.empty()) name = message.name;
  if (message.ship_type.value_or(0) != 0) type = ship_type_of(message.ship_type.value_or(0));
  if (message.width_m) width_m = message.width_m;
  if (!message.length_m) return;
  length_m = message.length_m;
  centre = message.centre;
}

std::size_t sort_out(std::vector<PositionReport>& reports) {
  std::ranges::stable_sort(reports, {}, &PositionReport::time);
  std::vector<PositionReport> kept;
  std::size_t jumps = 0;
  for (std::size_t i = 0; i < reports.size(); ++i) {
    const auto leads_on = [&](std::size_t k) {
      return k + 1 < reports.size() && could_reach(reports[k], reports[k + 1]);
    };
    // A first position has no past to be judged by, and is wild if the next two agree without it.
    const bool is_wild = kept.empty() ? !leads_on(i) && leads_on(i + 1) : !could_reach(kept.back(), reports[i]);
    jumps += is_wild ? 1 : 0;
    if (!is_wild && (kept.empty() || reports[i].time > kept.back().time + 0.5)) kept.push_back(reports[i]);
  }
  reports = std::move(kept);
  return jumps;
}

ScriptedShip recorded_ship(std::int64_t mmsi, const ShipParticulars& particulars,
                           const std::vector<PositionReport>& reports, bool is_snapshot) {
  std::vector<Report> told;
  told.reserve(reports.size());
  for (std::size_t i = 0; i < reports.size(); ++i) {
    told.push_back(report_of(reports[i], i > 0 ? &reports[i - 1] : nullptr, i > 0 ? told.back().state.heading_rad : 0));
    TargetState& state = told.back().state;
    // The antenna is placed from the bow that she reports, whichever way she runs.
    const double heading = std::isnan(reports[i].heading) ? state.heading_rad : reports[i].heading;
    state.position_m = state.position_m + to_chart(particulars.centre, direction(heading));
  }
  const double length = particulars.length_m.value_or(default_length_m);
  const TargetState& last = told.back().state;
  const double until = is_snapshot || last.velocity_mps == Vec2{} ? infinity : last.time_s + lingering_s;
  Target truth{mmsi,
               length,
               particulars.width_m.value_or(std::min(length, 2 + length / 6)),
               particulars.type,
               told.back().status,
               track_through(told)};
  // The status by which she is scored is the one that she had at the start.
  const auto after_start = std::ranges::find_if(told, [](const Report& report) { return report.state.time_s >= 0; });
  if (after_start != told.end()) truth.status = after_start->status;
  ScriptedShip ship(particulars.name.empty() ? fmt::format("MMSI {}", mmsi) : printable(particulars.name),
                    std::move(truth));
  if (!is_snapshot) ship.set_reports(std::move(told), until);
  return ship;
}

}  // namespace searoom
