#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/progress_bar.hpp"
#include "io/disk_store.hpp"
#include "io/files.hpp"
#include "report/result.hpp"
#include "report/words.hpp"

namespace searoom {

void Overrides::apply(Scenario& scenario) const {
  Options& options = scenario.options;
  if (no_improve) options.improve.enabled = false;
  if (fixed_time) options.improve.fixed_time = true;
  options.solver = solver.value_or(options.solver);
  options.search.method = search.value_or(options.search.method);
  if (deadline_s) scenario.deadline_s = deadline_s;
}

ExitCode run_command(const std::filesystem::path& scenario, const std::filesystem::path& folder,
                     const Overrides& overrides) {
  require_writable(folder);
  ScenarioFile input = read_scenario(scenario);
  overrides.apply(input.scenario);
  for (const std::string& warning : input.warnings) fmt::print(stderr, "searoom: warning: {}\n", warning);
  const Result result = run_scenario(std::move(input), default_store(), progress_bar());
  write_result(folder, result);
  fmt::print("{}  Picture: {}\n", summary_text(result.input.scenario, result.voyage, result.score),
             (folder / "track.svg").string());
  return result.voyage.ending == Ending::arrived ? exit_ok : exit_failed;
}

}  // namespace searoom
