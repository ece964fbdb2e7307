#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/frame.hpp"
#include "sim/scenario.hpp"

namespace searoom {

struct ScenarioFile {
  Frame frame;
  Scenario scenario;
  std::optional<double> start_time;   ///< In seconds since 1970.
  std::vector<std::string> warnings;  ///< What the file asks for that is not simulated.
};

/// Reads a traffic situation of DNV's maritime-schema, with the vessel and the charts that its `searoom` block names.
/// Throws InputError, also for a start or a goal on land.
ScenarioFile read_scenario(const std::filesystem::path& file);

}  // namespace searoom
