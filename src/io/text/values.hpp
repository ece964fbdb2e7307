#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/frame.hpp"

// Single values as people type and programs write them.

namespace searoom {

/// Without spaces at either end, no-break ones included.
std::string_view trimmed(std::string_view text);

/// Lower-case letters and digits alone, so that "Time (s)" and "time_s" are one name.
std::string plain(std::string_view name);

/// A finite number with a decimal point or a decimal comma, and nothing else.
std::optional<double> parse_number(std::string_view text);

struct Pose {
  GeoPoint position;
  std::optional<double> heading_deg;
};

/// "LAT,LON" or "LAT,LON,HEADING". Each angle is in degrees, or in degrees and minutes and perhaps seconds, with a sign
/// or a letter before or after it. With semicolons between them, commas are decimal marks. Throws InputError.
Pose parse_pose(std::string_view text);

}  // namespace searoom
