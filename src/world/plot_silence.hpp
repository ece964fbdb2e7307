#pragma once

// How long a ship may go unheard and still be there, by the reporting intervals of AIS in ITU-R M.1371.

#include "searoom/traffic.hpp"

namespace searoom {

/// The longest interval between position reports.
inline constexpr double slowest_reporting_s = 180;
/// AIS displays call a ship lost when she has missed this many reports in a row.
inline constexpr double missed_reports = 6;
inline constexpr double longest_normal_silence_s = missed_reports * slowest_reporting_s;

inline bool is_held_in_place(NavStatus status) {
  return status == NavStatus::at_anchor || status == NavStatus::moored || status == NavStatus::aground;
}

/// Whether she may report at the longest interval. Class A does so at anchor or moored up to 3 kn, and class B up to
/// 2 kn whatever she is doing.
inline bool reports_seldom(NavStatus status, double speed, bool may_be_class_b) {
  constexpr double rounding = 0.01 * knot;
  return is_held_in_place(status) ? speed <= 3 * knot + rounding : may_be_class_b && speed <= 2 * knot + rounding;
}

/// A ship swings to her anchor or ranges at her berth at less than this. Such a speed takes her nowhere.
inline constexpr double swinging_speed = 1 * knot;

inline bool only_swings(NavStatus status, double speed) { return is_held_in_place(status) && speed < swinging_speed; }

}  // namespace searoom
