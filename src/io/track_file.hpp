#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "io/frame.hpp"
#include "score/track.hpp"
#include "sim/scripted_ship.hpp"

namespace searoom {

/// Reads a table of time, latitude, longitude and perhaps heading; docs/scoring.md gives the forms that it may take.
/// Dates count from `start_time`, or else from the first row. Throws InputError.
Track read_track(const std::filesystem::path& file, const Frame& frame, std::optional<double> start_time);

/// The ships, with the tracks that a result's traffic.csv gives them. Throws InputError.
std::vector<ScriptedShip> read_traffic(const std::filesystem::path& file, const Frame& frame,
                                       std::vector<ScriptedShip> ships);

}  // namespace searoom
