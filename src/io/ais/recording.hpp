#pragma once

#include <filesystem>
#include <vector>

#include "geometry/plane.hpp"
#include "io/ais/ais_file.hpp"
#include "sim/scripted_ship.hpp"

namespace searoom {

/// The part of a recording that is wanted.
struct AisCut {
  Box area;                          ///< In the frame.
  std::optional<double> start_time;  ///< In seconds since 1970. By default that of the first position in the area.
  double duration_s = 0;
  std::vector<std::int64_t> left_out{};  ///< Own ship's MMSI, for one.
  std::optional<double> range_m{};  ///< From the nearest of the frame's sheets. A long route fills little of its area.
};

struct Recording {
  std::vector<ScriptedShip> ships;  ///< In the order of their MMSIs, which are their ids unless two share one.
  std::optional<double> start_time;
  double end_s = infinity;         ///< Of the recording or of the cut, from the start.
  std::vector<std::string> notes;  ///< What was read, and what was skipped.
  std::vector<std::string> warnings{};
};

/// Throws InputError, also if no ship is in the cut.
Recording read_recording(const std::vector<std::filesystem::path>& files, const Frame& frame, const AisCut& cut);

}  // namespace searoom
