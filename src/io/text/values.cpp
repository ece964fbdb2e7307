#include "io/text/values.hpp"

#include <cpl_string.h>
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <vector>

#include "searoom/error.hpp"

namespace searoom {
namespace {

constexpr std::string_view no_break_space = "\xC2\xA0";
constexpr std::string_view minus_sign = "\xE2\x88\x92";

struct Angle {
  double degrees = 0;
  char letter = 0;  ///< N, S, E, W or none.

  [[nodiscard]] bool is_latitude() const { return letter == 'N' || letter == 'S'; }
  [[nodiscard]] bool is_longitude() const { return letter == 'E' || letter == 'W'; }
};

Angle parse_angle(std::string_view given) {
  const auto fail = [&](std::string_view problem) {
    throw InputError(fmt::format("\"{}\" {}", given.substr(0, 60), problem));
  };
  CPLString text{std::string(given)};
  text.replaceAll(std::string(minus_sign), "-");
  for (const char* mark : {"°", "º", "′", "″", "’", "”", "'", "\"", ":", "\xC2\xA0"}) text.replaceAll(mark, " ");
  std::string_view rest = trimmed(text.toupper());
  Angle angle;
  const auto is_letter = [](char letter) { return std::string_view("NSEW").find(letter) != std::string_view::npos; };
  if (!rest.empty() && is_letter(rest.back())) {
    angle.letter = rest.back();
    rest.remove_suffix(1);
  } else if (!rest.empty() && is_letter(rest.front())) {
    angle.letter = rest.front();
    rest.remove_prefix(1);
  }
  rest = trimmed(rest);
  const bool is_negative = rest.starts_with('-');
  if (is_negative && angle.letter != 0) fail("has both a sign and a letter");
  if (is_negative) rest.remove_prefix(1);
  const CPLStringList parts(CSLTokenizeString2(std::string(rest).c_str(), " -", 0));
  if (parts.empty() || parts.size() > 3) fail("is no angle, such as 60.1464 or 60°08.78'N");
  double unit = 1;
  for (int i = 0; i < parts.size(); ++i, unit /= 60) {
    const double value = parse_number(parts[i]).value_or(-1);
    if (value < 0 || (i + 1 < parts.size() && value != std::floor(value)))
      fail("is no angle, such as 60.1464 or 60°08.78'N");
    if (i > 0 && value >= 60) fail("has 60 minutes or seconds, or more");
    angle.degrees += value * unit;
  }
  if (is_negative || angle.letter == 'S' || angle.letter == 'W') angle.degrees = -angle.degrees;
  return angle;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  const auto is_space = [](char letter) { return letter == ' ' || letter == '\t' || letter == '\n' || letter == '\r'; };
  while (!text.empty() && (is_space(text.front()) || text.starts_with(no_break_space)))
    text.remove_prefix(is_space(text.front()) ? 1 : 2);
  while (!text.empty() && (is_space(text.back()) || text.ends_with(no_break_space)))
    text.remove_suffix(is_space(text.back()) ? 1 : 2);
  return text;
}

std::string plain(std::string_view name) {
  std::string result;
  for (const unsigned char letter : name) {
    if (letter < 0x80 && std::isalnum(letter) != 0) result += static_cast<char>(std::tolower(letter));
  }
  return result;
}

std::optional<double> parse_number(std::string_view text) {
  const bool is_negative = text.starts_with(minus_sign);
  if (is_negative || text.starts_with('+')) {
    text.remove_prefix(is_negative ? minus_sign.size() : 1);
    if (text.starts_with('-')) return std::nullopt;
  }
  std::string pointed;
  if (text.find(',') != std::string_view::npos) {
    pointed = text;
    std::ranges::replace(pointed, ',', '.');
    text = pointed;
  }
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return is_negative ? -value : value;
}

Pose parse_pose(std::string_view text) {
  const char* separator = text.find(';') != std::string_view::npos ? ";" : ",";
  const CPLStringList parts(CSLTokenizeString2(std::string(text).c_str(), separator, CSLT_ALLOWEMPTYTOKENS));
  // Such as "57,01 19,60", which is not 57 N, 1 19 E, heading 60.
  const bool has_decimal_commas =
      parts.size() == 3 && text.find_first_not_of("0123456789,- ") == std::string_view::npos &&
      trimmed(parts[0]).find(' ') == std::string_view::npos && trimmed(parts[1]).find(' ') != std::string_view::npos;
  if (parts.size() < 2 || parts.size() > 3 || has_decimal_commas || text.find('\0') != std::string_view::npos) {
    throw InputError("expected LAT,LON or LAT,LON,HEADING; with decimal commas, put semicolons between them");
  }
  Angle lat = parse_angle(parts[0]);
  Angle lon = parse_angle(parts[1]);
  if (lat.is_longitude() && lon.is_latitude()) std::swap(lat, lon);
  if (lat.is_longitude() || lon.is_latitude())
    throw InputError("expected a latitude, N or S, and then a longitude, E or W");
  if (std::abs(lat.degrees) > 90) {
    const bool looks_swapped = std::abs(lat.degrees) <= 180 && std::abs(lon.degrees) <= 90;
    throw InputError(fmt::format("expected a latitude from -90 to 90{}", looks_swapped ? swapped_hint : ""));
  }
  if (std::abs(lon.degrees) > 180) throw InputError("expected a longitude from -180 to 180");
  Pose pose{{lat.degrees, lon.degrees}, std::nullopt};
  if (parts.size() == 2) return pose;
  const Angle heading = parse_angle(parts[2]);
  if (heading.letter != 0 || heading.degrees < 0 || heading.degrees > 360)
    throw InputError("expected a heading from 0 to 360");
  pose.heading_deg = heading.degrees;
  return pose;
}

}  // namespace searoom
