#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "io/frame.hpp"
#include "score/track.hpp"

namespace searoom {

/// Reads a table with columns for time, latitude and longitude, and perhaps heading; docs/scoring.md has the forms.
/// Times of day count from `start_time`, in seconds since 1970, or from the first row. Throws InputError.
Track read_track(const std::filesystem::path& file, const Frame& frame, std::optional<double> start_time);

/// Seconds since 1970 of an ISO 8601 date and time; none if the text is not one. Without a zone it is UTC.
std::optional<double> parse_instant(const std::string& text);

}  // namespace searoom
