#include "campaign/campaign.hpp"

#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/workers.hpp"
#include "io/disk_store.hpp"
#include "io/output_folder.hpp"

namespace searoom {

ExitCode campaign_command(const CampaignRequest& request) {
  require_writable(request.out);
  default_store();  // A bad setting of the cache is refused here, and not by every voyage.
  std::vector<Json> rows(request.count);
  std::size_t done = 0;
  bool has_failed = false;
  const auto work = [&](std::size_t i) {
    rows[i] = run_trial(request.seed, request.first + i, request.out, request.keeps_all);
  };
  share_out(rows.size(), request.jobs, work, [&](std::size_t i) {
    const std::string reason = rows[i].value("reason", "");
    has_failed = has_failed || !reason.empty();
    fmt::print("[{}/{}] {} {}{}\n", ++done, rows.size(), reason.empty() ? "pass" : "FAIL", rows[i].value("name", ""),
               reason.empty() ? "" : ": " + reason);
    for (const Json& fault : rows[i].value("faults", Json::array())) {
      fmt::print("  {} fault: {}\n", fault.value("reported", false) ? "Reported" : "Unreported",
                 fault.value("text", ""));
    }
    std::fflush(stdout);
  });
  const Json table = campaign_json(request.seed, rows);
  write_together(request.out, {{"campaign.json", text_of(table)}});
  for (const auto& total : table["totals"].items()) {
    std::string name = total.key();
    if (name.ends_with("_s")) name.replace(name.size() - 2, 2, ", in seconds");
    std::ranges::replace(name, '_', ' ');
    fmt::print("{:>6} {}\n", total.value().dump(), name);
  }
  fmt::print("Table: {}\n", (request.out / "campaign.json").string());
  return has_failed ? exit_failed : exit_ok;
}

}  // namespace searoom
