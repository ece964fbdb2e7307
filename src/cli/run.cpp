#include "cli/commands.hpp"
#include "io/output_folder.hpp"

namespace searoom {

ExitCode run_command(const std::filesystem::path& scenario, const std::filesystem::path& folder,
                     const Overrides& overrides) {
  require_writable(folder);
  ScenarioFile input = read_scenario(scenario);
  overrides.apply(input.scenario);
  return sail_and_report(std::move(input), folder);
}

}  // namespace searoom
