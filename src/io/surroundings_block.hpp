#pragma once

#include <filesystem>

#include "io/json_field.hpp"
#include "io/scenario_file.hpp"

// The parts of a scenario's `searoom` block that name other files, relative to `folder`. Own ship's vessel and route
// must have been read.

namespace searoom {

/// Notes it among the sources. Throws InputError unless there is such a file or folder.
std::filesystem::path file_named_by(const Field& field, const std::filesystem::path& folder, ScenarioFile& input);

/// `chart` and `depths`.
void read_chart_block(const Field& block, const std::filesystem::path& folder, ScenarioFile& input);

/// `ais`. Own ship's MMSI, if she has one, is left out of the recording.
void read_ais_block(const Field& ais, const Field& own_mmsi, const std::filesystem::path& folder, ScenarioFile& input);

}  // namespace searoom
