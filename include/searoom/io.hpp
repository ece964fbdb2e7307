#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "searoom/planner.hpp"

// What searoom::io adds to the planner: files, and the simulator. Each function throws InputError for bad input.

namespace searoom {

/// What a planner needs of a scenario, in the flat frame about own ship's start.
struct ScenarioSetup {
  Vessel vessel;
  Chart chart;
  Options options;
  Weather weather;
  State start;
  Goal goal;
  std::vector<std::string> warnings;  ///< What may not be as meant, such as a cell that was left out.
};

/// Reads a scenario, with the vessel and the charts that it names.
ScenarioSetup read_setup(const std::filesystem::path& scenario);

/// Reads a vessel file of docs/vessels.md.
Vessel read_vessel(const std::filesystem::path& file);

/// The primitive cache of the command; null if the environment names no folder for it.
std::shared_ptr<PrimitiveStore> default_store();

struct RunOptions {
  std::optional<std::filesystem::path> out{};  ///< The folder for the result's files; none are written without one.
  bool improve = true;                         ///< False overrides the scenario, as `--no-improve` does.
  Progress progress{};
};

struct RunResult {
  bool has_arrived = false;
  bool has_passed = false;  ///< Arrived, and with no fault in the score.
  Trajectory sailed;
  std::string summary_json;
};

/// As `searoom run`.
RunResult run(const std::filesystem::path& scenario, const RunOptions& options = {});

/// What `searoom score --json` prints.
std::string score_json(const std::filesystem::path& scenario, const std::filesystem::path& track);

/// Writes the built-in examples into a folder, and gives the scenarios among them. It replaces no file.
std::vector<std::filesystem::path> write_examples(const std::filesystem::path& folder);

}  // namespace searoom
