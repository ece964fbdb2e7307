#pragma once

#include "geometry/fix.hpp"
#include "io/sheet.hpp"
#include "searoom/conn.hpp"
#include "sim/scripted_ship.hpp"

namespace searoom::live {

/// The error that stands for a velocity that is not known yet.
inline constexpr double unknown_error_mps = 2;

/// Another ship, as one instrument last saw her.
struct Contact {
  std::string name;
  Target ship;  ///< With no track.
  Report report;

  /// Carried on at her velocity.
  [[nodiscard]] Fix at(double time) const {
    const TargetState& state = report.state;
    return {time, state.position_m + (time - state.time_s) * state.velocity_mps, direction(state.heading_rad),
            state.velocity_mps};
  }
  [[nodiscard]] Target target() const {
    return {ship.id, ship.length_m, ship.width_m, ship.type, report.status, {report.state}, report.errors};
  }
};

/// Without a compass, her bow is taken to lie along her course.
inline Fix pose_of(const Observation& seen) {
  return {seen.time_s, seen.position_m, direction(seen.heading_rad.value_or(bearing_of(seen.velocity_mps))),
          seen.velocity_mps};
}

/// Own ship at the fix at which reports of others are taken in.
struct Vantage {
  Fix own;
  const Sheet& sheet;
  double start_time = 0;  ///< Of the clock's 0, in seconds since any midnight.
};

}  // namespace searoom::live
