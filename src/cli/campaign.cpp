#include <fmt/core.h>

#include "campaign/campaign.hpp"
#include "cli/commands.hpp"
#include "cli/workers.hpp"
#include "io/disk_store.hpp"
#include "io/files.hpp"

namespace searoom {

ExitCode campaign_command(const CampaignRequest& request) {
  require_writable(request.out);
  std::vector<Trial> trials(request.count);
  std::size_t done = 0;
  const auto work = [&](std::size_t i) {
    trials[i] = run_trial(request.seed, request.first + i, request.out, default_store(), request.keeps_all);
  };
  share_out(trials.size(), request.jobs, work, [&](std::size_t i) {
    const Trial& trial = trials[i];
    fmt::print("[{}/{}] {} {}{}\n", ++done, trials.size(), trial.has_failed() ? "FAIL" : "pass", trial.name,
               trial.has_failed() ? ": " + trial.reason : "");
    std::fflush(stdout);
  });
  write_together(request.out, {{"campaign.json", campaign_json(request.seed, trials)}});
  fmt::print("{}Table: {}\n", campaign_text(trials), (request.out / "campaign.json").string());
  return std::ranges::any_of(trials, &Trial::has_failed) ? exit_failed : exit_ok;
}

}  // namespace searoom
