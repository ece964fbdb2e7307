#pragma once

#include <cmath>
#include <nlohmann/json.hpp>
#include <string>

namespace searoom {

using Json = nlohmann::ordered_json;

/// Infinite values become null in the text.
inline double rounded(double value, int decimals) {
  const double unit = std::pow(10.0, decimals);
  return std::round(value * unit) / unit;
}

/// A file's text. Bytes that are not UTF-8 are replaced. With an indent of -1 it is one line.
inline std::string text_of(const Json& json, int indent = 2) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace searoom
