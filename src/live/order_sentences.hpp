#pragma once

// The sentences that go out, each with its checksum and no line end. docs/live.md has their fields.

#include "live/alarms.hpp"

namespace searoom::live {

/// An order as the links carry it.
struct TrueOrder {
  std::optional<double> heading_deg{};  ///< None before the first fix.
  std::optional<double> speed_kn{};     ///< None if her speed is not ordered.
  bool is_valid = false;
  bool has_arrived = false;
};

std::string apb_sentence(const TrueOrder& order);
std::string speed_sentence(const TrueOrder& order, std::optional<double> time_of_day);
std::string alarm_sentence(const AlarmCaller::Call& call, std::optional<double> time_of_day);

/// As hhmmss.ss. Empty for none.
std::string time_field(std::optional<double> time_of_day);
/// To a tenth, from 0.0 to 359.9.
std::string bearing_field(double degrees);

}  // namespace searoom::live
