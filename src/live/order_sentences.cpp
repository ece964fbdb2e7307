#include "live/order_sentences.hpp"

#include <fmt/core.h>

#include <cmath>

#include "io/text/nmea.hpp"

namespace searoom::live {

std::string time_field(std::optional<double> time_of_day) {
  if (!time_of_day) return "";
  constexpr long hundredths_in_day = 8'640'000;
  const long all = std::lround(*time_of_day * 100) % hundredths_in_day;
  return fmt::format("{:02}{:02}{:02}.{:02}", all / 360'000, all / 6000 % 60, all / 100 % 60, all % 100);
}

std::string bearing_field(double degrees) {
  const long tenths = (std::lround(degrees * 10) % 3600 + 3600) % 3600;
  return fmt::format("{:03}.{}", tenths / 10, tenths % 10);
}

// Autopilots differ in which of the three bearings they steer by, and add a turn of their own for the cross-track
// error. So all three are the heading, and the error is 0.
std::string apb_sentence(const TrueOrder& order) {
  return nmea::with_checksum(fmt::format("$ECAPB,{0},{0},0.00,R,N,{1},{1},{2},T,SEAROOM,{2},T,{2},T,{3}",
                                         order.is_valid ? 'A' : 'V', order.has_arrived ? 'A' : 'V',
                                         order.heading_deg ? bearing_field(*order.heading_deg) : "",
                                         order.is_valid ? 'A' : 'N'));
}

std::string speed_sentence(const TrueOrder& order, std::optional<double> time_of_day) {
  return nmea::with_checksum(fmt::format("$PSRMS,{},{:.2f},N,{}", time_field(time_of_day), order.speed_kn.value_or(0),
                                         order.is_valid ? 'A' : 'V'));
}

std::string alarm_sentence(const AlarmCaller::Call& call, std::optional<double> time_of_day) {
  constexpr std::size_t longest_unchecked = 77;  // With its checksum and its line end, a sentence has at most 82 bytes.
  std::string text = fmt::format("$PSRMA,{},{},{},{},", time_field(time_of_day), call.alarm.number,
                                 call.is_active ? 'A' : 'V', call.alarm.name);
  for (const char letter : call.is_active ? call.alarm.text : "") {
    const bool is_plain =
        letter >= ' ' && letter < '~' && std::string_view("$!*,\\^").find(letter) == std::string_view::npos;
    text += is_plain ? letter : ' ';
  }
  return nmea::with_checksum(text.substr(0, longest_unchecked));
}

}  // namespace searoom::live
