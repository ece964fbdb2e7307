#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/progress_bar.hpp"
#include "io/disk_store.hpp"
#include "io/files.hpp"
#include "io/result_files.hpp"
#include "io/vessel_file.hpp"
#include "report/result_json.hpp"
#include "report/track_picture.hpp"
#include "report/words.hpp"
#include "sim/simulator.hpp"

namespace searoom {

void Overrides::apply(Scenario& scenario) const {
  Options& options = scenario.options;
  if (no_improve) options.improve.enabled = false;
  if (fixed_time) options.improve.fixed_time = true;
  options.solver = solver.value_or(options.solver);
  options.search.method = search.value_or(options.search.method);
  if (deadline_s) scenario.deadline_s = deadline_s;
}

Score write_result(const std::filesystem::path& folder, const ScenarioFile& input, const Voyage& voyage) {
  Score result = score(input.scenario, Track(voyage.sailed));
  write_together(folder, {{"trajectory.csv", trajectory_csv(input, voyage)},
                          {"traffic.csv", traffic_csv(input, voyage)},
                          {"vessel.json", vessel_json(input.scenario.vessel)},
                          {"track.svg", track_svg(input.scenario, voyage)},
                          {"summary.json", summary_json(input, voyage, result)}});
  return result;
}

ExitCode run_command(const std::filesystem::path& scenario, const std::filesystem::path& folder,
                     const Overrides& overrides) {
  require_writable(folder);
  ScenarioFile input = read_scenario(scenario);
  overrides.apply(input.scenario);
  for (const std::string& warning : input.warnings) fmt::print(stderr, "searoom: warning: {}\n", warning);
  const Voyage voyage = sail(input.scenario, default_store(), progress_bar());
  const Score result = write_result(folder, input, voyage);
  fmt::print("{}  Picture: {}\n", summary_text(input.scenario, voyage, result), (folder / "track.svg").string());
  return voyage.ending == Ending::arrived ? exit_ok : exit_failed;
}

}  // namespace searoom
