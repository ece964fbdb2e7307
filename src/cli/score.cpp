#include <fmt/core.h>

#include "cli/commands.hpp"
#include "report/result.hpp"
#include "report/result_json.hpp"
#include "report/words.hpp"

namespace searoom {

ExitCode score_command(const std::filesystem::path& scenario, const std::filesystem::path& track, bool as_json) {
  ScenarioFile input = read_scenario(scenario);
  print_remarks({}, input.warnings);
  const Score result = score_file(input, track);
  fmt::print("{}", as_json ? score_json(input.scenario, result) : score_text(input.scenario, result));
  return result.faults() == 0 ? exit_ok : exit_failed;
}

}  // namespace searoom
