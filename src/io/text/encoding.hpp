#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace searoom {

/// Whether text that starts so is big-endian UTF-16 or little-endian; none if it is neither.
std::optional<bool> utf16_order(std::string_view start);
std::string from_utf16(std::string_view bytes, bool is_big_endian);

bool is_utf8(std::string_view text);

/// Text from a user's file with control characters and what is not UTF-8 replaced, so that it stays text on a terminal
/// and in XML.
std::string printable(std::string_view text);

}  // namespace searoom
