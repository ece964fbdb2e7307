#include "io/chart/loose_json.hpp"

#include <algorithm>
#include <cstdint>

namespace searoom {

std::string as_strict_geojson(std::string_view text) {
  constexpr char record_separator = '\x1E';
  std::string strict;
  strict.reserve(text.size());
  std::int64_t depth = 0;
  std::size_t objects = 0;  // At the top level.
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    const char first = rest[0];
    std::size_t length = 1;
    if (first == '"') {
      while (length < rest.size() && rest[length] != '"') length += rest[length] == '\\' ? 2 : 1;
      strict += rest.substr(0, ++length);
    } else if (rest.starts_with("//")) {
      length = std::min(rest.find('\n'), rest.size());
    } else if (rest.starts_with("/*") && rest.find("*/", 2) == std::string_view::npos) {
      return strict.append(rest);
    } else if (rest.starts_with("/*")) {
      length = rest.find("*/", 2) + 2;
      strict.append(std::ranges::count(rest.substr(0, length), '\n'), '\n') += ' ';
    } else if (rest.starts_with("NaN") || rest.starts_with("Infinity") || rest.starts_with("-Infinity")) {
      length = first == 'N' ? 3 : rest.find('y') + 1;
      strict += "null";
    } else if (first == '{' || first == '[') {
      if (depth++ == 0 && objects++ > 0) strict += ',';
      strict += first;
    } else if (first == '}' || first == ']') {
      const std::size_t last = strict.find_last_not_of(" \t\r\n");
      if (last != std::string::npos && strict[last] == ',') strict[last] = ' ';
      --depth;
      strict += first;
    } else {
      strict += first == record_separator && depth == 0 ? ' ' : first;
    }
    at += length;
  }
  if (objects > 1) strict.insert(0, R"({"type":"FeatureCollection","features":[)").append("]}");
  return strict;
}

}  // namespace searoom
