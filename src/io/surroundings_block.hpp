#pragma once

#include <filesystem>

#include "io/chart/chart_file.hpp"
#include "io/json_field.hpp"
#include "io/scenario_file.hpp"

// The parts of a scenario's `searoom` block that name other files, relative to `folder`. Own ship's vessel and route
// must have been read.

namespace searoom {

/// Notes it among the sources. Throws InputError unless there is such a file or folder.
std::filesystem::path file_named_by(const Field& field, const std::filesystem::path& folder, ScenarioFile& input);

/// The items of a list, or the field alone if it is no list.
std::vector<Field> one_or_more(const Field& field);

/// The box round own ship's start and waypoints.
Box area_of(const Scenario& scenario);

void append(std::vector<std::string>& all, const std::vector<std::string>& more);

/// `chart`, `depths`, `zones` and `ignore_zones`. Gives what was read, if a file is named.
std::optional<ChartFile> read_chart_block(const Field& block, const std::filesystem::path& folder, ScenarioFile& input);

/// `ais`. Own ship's MMSI, if she has one, is left out of the recording.
void read_ais_block(const Field& ais, const Field& own_mmsi, const std::filesystem::path& folder, ScenarioFile& input);

}  // namespace searoom
