#include <fmt/core.h>

#include "cli/commands.hpp"
#include "io/track_file.hpp"
#include "report/result_json.hpp"
#include "report/words.hpp"

namespace searoom {

ExitCode score_command(const std::filesystem::path& scenario, const std::filesystem::path& track, bool as_json) {
  ScenarioFile input = read_scenario(scenario);
  const auto reacts = [](const Reaction& reaction) { return reaction.behaviour != Behaviour::ignores_rules; };
  if (std::ranges::any_of(input.scenario.reactions, reacts)) {
    // Where such ships went depends on what own ship did.
    input.scenario.ships = read_traffic(track.parent_path() / "traffic.csv", input.frame, input.scenario.ships);
  }
  const Score result = score(input.scenario, read_track(track, input.frame, input.start_time));
  fmt::print("{}", as_json ? score_json(input.scenario, result) : score_text(input.scenario, result));
  return result.faults() == 0 ? exit_ok : exit_failed;
}

}  // namespace searoom
