#include "report/result_tables.hpp"

#include <fmt/format.h>

#include "model/trajectory.hpp"

namespace searoom {
namespace {

/// Latitude, longitude and true heading.
std::string pose_cells(const Sheet& sheet, Vec2 position, double heading) {
  const GeoPoint point = sheet.to_earth(position);
  return fmt::format("{:.8f},{:.8f},{:.6f}", point.lat, point.lon,
                     std::fmod(std::round(1e6 * sheet.to_true_heading(position, heading)) / 1e6, 360));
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
  FrameWalk walk(input.frame);
  for (const auto& [time, state] : voyage.sailed) {
    fmt::format_to(out, "{:.6f},{},{:.7f},{:.7f},{:.7f}", time,
                   pose_cells(walk.to(state.position_m), state.position_m, state.heading_rad), state.surge_mps,
                   state.sway_mps, state.yaw_rate_radps / degree);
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
                     pose_cells(input.frame.sheet_at(fix->position), fix->position, bearing_of(fix->bow)),
                     ship.truth().length_m, ship.truth().width_m);
    }
  }
  return text;
}

}  // namespace searoom
