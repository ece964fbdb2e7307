#include "io/result_files.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "io/settings_block.hpp"
#include "vessel/trajectory.hpp"

namespace searoom {
namespace {

using Json = nlohmann::ordered_json;

constexpr int summary_format = 1;

/// Infinite values become null.
double rounded(double value, int decimals) {
  const double unit = std::pow(10.0, decimals);
  return std::round(value * unit) / unit;
}

/// Latitude, longitude and true heading.
std::string pose_cells(const Frame& frame, Vec2 position, double heading) {
  const GeoPoint point = frame.to_earth(position);
  return fmt::format("{:.8f},{:.8f},{:.6f}", point.lat, point.lon,
                     std::fmod(rounded(frame.to_true_heading(position, heading), 6), 360));
}

Json searches_json(const Voyage& voyage) {
  Json list = Json::array();
  for (const auto& [time, report] : voyage.searches) {
    Json entry{{"time_s", rounded(time, 3)},
               {"trigger", name_of(report.trigger)},
               {"adopted", !report.trajectory.empty()},
               {"expansions", report.expansions},
               {"elapsed_s", rounded(report.elapsed_s, 6)}};
    if (!report.trajectory.empty()) {
      entry["cost"] = rounded(report.cost, 2);
      entry["lower_bound"] = rounded(report.lower_bound, 2);
    }
    list.push_back(entry);
  }
  return list;
}

}  // namespace

std::string trajectory_csv(const ScenarioFile& input, const Voyage& voyage) {
  const std::size_t thrusters = input.scenario.vessel.thrusters.size();
  std::string text = "time_s,lat,lon,heading_deg,surge_mps,sway_mps,yaw_rate_dps";
  const auto out = std::back_inserter(text);
  for (const char* unit : {"deg", "rps"}) {
    for (std::size_t j = 1; j <= thrusters; ++j) fmt::format_to(out, ",thruster{}_{}", j, unit);
  }
  text += ",colregs\n";
  for (const auto& [time, state] : voyage.sailed) {
    fmt::format_to(out, "{:.6f},{},{:.7f},{:.7f},{:.7f}", time,
                   pose_cells(input.frame, state.position_m, state.heading_rad), state.surge_mps, state.sway_mps,
                   state.yaw_rate_radps / degree);
    for (std::size_t j = 0; j < thrusters; ++j)
      fmt::format_to(out, ",{:.7f}", wrap(state.thruster_angle_rad[j]) / degree);
    for (std::size_t j = 0; j < thrusters; ++j) fmt::format_to(out, ",{:.8f}", state.thruster_speed_rps[j]);
    fmt::format_to(out, ",{}\n", abbreviation(voyage.state_at(time)));
  }
  return text;
}

std::string traffic_csv(const ScenarioFile& input, const Voyage& voyage) {
  std::string text = "time_s,id,lat,lon,heading_deg,length_m,width_m\n";
  const double end = end_time(voyage.sailed);
  const int rows = static_cast<int>(std::ceil(end / 2 - 1e-3));
  for (int row = 0; row <= rows; ++row) {
    const double time = row == rows ? end : 2.0 * row;
    for (const ScriptedShip& ship : input.scenario.ships) {
      const auto fix = ship.at(time);
      if (!fix) continue;
      fmt::format_to(std::back_inserter(text), "{:.6f},{},{},{:g},{:g}\n", time, ship.truth().id,
                     pose_cells(input.frame, fix->position, bearing_of(fix->bow)), ship.truth().length_m,
                     ship.truth().width_m);
    }
  }
  return text;
}

std::string summary_json(const ScenarioFile& input, const Voyage& voyage) {
  const Scenario& scenario = input.scenario;
  const auto cycle = [&](double share) { return rounded(percentile(voyage.cycle_s, share), 6); };
  Json json{
      {"format", summary_format},
      {"title", scenario.title},
      {"status", name_of(voyage.ending)},
      {"reason", voyage.reason},
      {"warnings", input.warnings},
      {"vessel", scenario.vessel.name},
      {"vessel_is_estimate", scenario.is_vessel_estimated},
      {"duration_s", rounded(end_time(voyage.sailed), 3)},
      {"distance_m", rounded(distance_sailed(voyage.sailed), 1)},
      {"running_cost", rounded(voyage.running_cost, 3)},
      {"impulse_mns", rounded(voyage.impulse_ns / 1e6, 6)},
      {"least_land_gap_m", rounded(voyage.least_land_gap_m, 2)},
      {"replans", voyage.replans()},
      {"first_plan_s", voyage.searches.empty() ? 0 : rounded(voyage.searches.front().report.elapsed_s, 6)},
      {"cycle_s", {{"median", cycle(0.5)}, {"p99", cycle(0.99)}, {"max", cycle(1)}}},
      {"horizons",
       {{"solved", voyage.horizons}, {"converged", voyage.horizons_converged}, {"accepted", voyage.horizons_accepted}}},
      {"encounters", Json::array()}};
  for (const Spell& spell : voyage.spells) {
    json["encounters"].push_back({{"target", scenario.ships[spell.ship].truth().id},
                                  {"state", abbreviation(spell.state)},
                                  {"from_s", rounded(spell.from_s, 3)},
                                  {"to_s", rounded(spell.to_s, 3)}});
  }
  json["searches"] = searches_json(voyage);
  json["settings"] = settings_json(scenario);
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace searoom
