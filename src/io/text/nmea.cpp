#include "io/text/nmea.hpp"

#include <fmt/core.h>

#include <charconv>

namespace searoom::nmea {
namespace {

int checksum_of(std::string_view text) {
  unsigned sum = 0;
  for (const unsigned char letter : text) sum ^= letter;
  return static_cast<int>(sum);
}

}  // namespace

Fields fields_of(std::string_view text) {
  Fields fields;
  for (std::size_t comma = 0; comma != std::string_view::npos; text.remove_prefix(comma + 1)) {
    comma = text.find(',');
    fields.push_back(text.substr(0, comma));
  }
  return fields;
}

int integer_of(std::string_view text, int base) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  return error == std::errc() && end == text.data() + text.size() && value >= 0 ? value : -1;
}

std::optional<std::string_view> checked(std::string_view text) {
  const std::size_t star = text.find('*');
  if (star == std::string_view::npos || text.size() < star + 3) return std::nullopt;
  const std::string_view body = text.substr(0, star);
  return integer_of(text.substr(star + 1, 2), 16) == checksum_of(body) ? std::optional(body) : std::nullopt;
}

std::string with_checksum(std::string_view text) { return fmt::format("{}*{:02X}", text, checksum_of(text.substr(1))); }

}  // namespace searoom::nmea
