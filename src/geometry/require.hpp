#pragma once

#include <fmt/core.h>

#include <cmath>
#include <optional>
#include <string_view>

#include "searoom/error.hpp"

namespace searoom {

/// Throws "field is value; expected ..." unless the value is finite and `holds`.
inline void require(bool holds, std::string_view field, double value, std::string_view expected) {
  if (!holds || !std::isfinite(value)) throw InputError(fmt::format("{} is {}; expected {}", field, value, expected));
}

/// Throws if the value is given and lies outside the range.
inline void require_within(std::string_view field, const std::optional<double>& value, double least, double most) {
  if (value && !(*value >= least && *value <= most && std::isfinite(*value)))
    require(false, field, *value, fmt::format("{:.4g} to {:.4g}", least, most));
}

inline void require_finite(std::string_view field, double value) { require(true, field, value, "a finite number"); }
inline void require_positive(std::string_view field, double value) {
  require(value > 0, field, value, "a number above 0");
}
inline void require_not_negative(std::string_view field, double value) {
  require(value >= 0, field, value, "a number of 0 or more");
}

}  // namespace searoom
