#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace searoom {

/// What a date and time says, in seconds since 1970.
struct Instant {
  std::optional<double> seconds;
  bool is_ambiguous = false;  ///< Such as 01/02/2024, which is either of two days.
  bool has_seconds = false;
};

/// Reads ISO 8601 and other spellings with a four-digit year: 30.06.2020, 6/30/2020, 30 Jun 2020, June 30, 2020; then
/// hours and minutes, perhaps seconds, AM or PM, and a zone. Without a zone it is UTC. `is_day_first` settles dates
/// with slashes or dashes.
Instant parse_instant(std::string_view text, bool is_day_first = false);

/// Unix time in seconds, or in milli-, micro- or nanoseconds, from 2001 to 2096.
std::optional<double> unix_time(std::string_view text);

/// None if the calendar has no such time.
std::optional<double> instant_of(int year, int month, int day, int hour, int minute, double second);

/// Such as 2025-06-15T08:30:00Z.
std::string iso_time(double seconds);

}  // namespace searoom
