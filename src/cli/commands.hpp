#pragma once

#include <filesystem>
#include <optional>

#include "io/scenario_file.hpp"
#include "sim/voyage.hpp"

namespace searoom {

enum ExitCode { exit_ok = 0, exit_failed = 1, exit_bad_input = 2 };

/// Flags that override a scenario's own settings.
struct Overrides {
  bool no_improve = false;
  bool fixed_time = false;
  std::optional<Solver> solver;
  std::optional<SearchMethod> search;
  std::optional<double> deadline_s;

  void apply(Scenario& scenario) const;
};

/// Writes the files of a result, whole or not at all.
void write_result(const std::filesystem::path& folder, const ScenarioFile& input, const Voyage& voyage);

ExitCode run_command(const std::filesystem::path& scenario, const std::filesystem::path& folder,
                     const Overrides& overrides);

}  // namespace searoom
