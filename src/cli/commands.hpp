#pragma once

#include <filesystem>
#include <optional>

#include "io/scenario_file.hpp"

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

ExitCode run_command(const std::filesystem::path& scenario, const std::filesystem::path& folder,
                     const Overrides& overrides);

ExitCode score_command(const std::filesystem::path& scenario, const std::filesystem::path& track, bool as_json);

struct BatchRequest {
  std::vector<std::string> paths;
  std::filesystem::path out;
  unsigned jobs = 0;  ///< 0 is one for each core.
  bool starts_afresh = false;
  Overrides overrides;
};

ExitCode batch_command(const BatchRequest& request);

struct CampaignRequest {
  std::uint64_t seed = 1;
  std::uint64_t first = 0;
  std::size_t count = 100;
  std::filesystem::path out = "campaign";
  unsigned jobs = 0;
  bool keeps_all = false;
};

ExitCode campaign_command(const CampaignRequest& request);

/// A vessel by name or file, or else by its size and speed.
struct VesselRequest {
  std::string name = "supply";
  double length_m = 0;
  std::optional<double> width_m;
  double speed_kn = 0;
  bool is_open_water = false;
  bool as_json = false;
};

ExitCode vessel_command(const VesselRequest& request);

}  // namespace searoom
