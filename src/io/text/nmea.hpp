#pragma once

// The framing of NMEA 0183, which all its sentences share.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace searoom::nmea {

using Fields = std::vector<std::string_view>;

Fields fields_of(std::string_view text);

/// -1 unless it is a whole number.
int integer_of(std::string_view text, int base = 10);

/// The text before the star, if the checksum after it is right.
std::optional<std::string_view> checked(std::string_view text);

/// Adds the checksum to a text that begins with $ or !.
std::string with_checksum(std::string_view text);

}  // namespace searoom::nmea
