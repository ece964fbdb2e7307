#include <fmt/format.h>

#include <atomic>
#include <mutex>
#include <nlohmann/json.hpp>
#include <thread>

#include "cli/batch_jobs.hpp"
#include "cli/commands.hpp"
#include "io/disk_store.hpp"
#include "io/files.hpp"
#include "io/settings_block.hpp"
#include "io/vessel_file.hpp"
#include "report/words.hpp"
#include "sim/simulator.hpp"
#include "vessel/trajectory.hpp"

namespace searoom {
namespace fs = std::filesystem;
namespace {

using Json = nlohmann::ordered_json;

constexpr int table_format = 1;
constexpr std::array columns{"name",    "scenario",    "title",    "passed",       "status",
                             "problem", "duration_s",  "direct_s", "running_cost", "impulse_mns",
                             "replans", "cycle_max_s", "meetings"};

std::string text_of(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// Changes with anything that changes the voyage: the files, the flags and the program's version.
std::string fingerprint(const fs::path& file, const Scenario& scenario) {
  std::string all = read_text(file) + text_of(settings_json(scenario)) + vessel_json(scenario.vessel) + SEAROOM_VERSION;
  const auto add = [&](const Polygon& ring) {
    all.append(reinterpret_cast<const char*>(ring.data()), ring.size() * sizeof(Vec2));
  };
  for (const NoGoArea& area : scenario.chart.areas) {
    add(area.outline);
    std::ranges::for_each(area.holes, add);
  }
  return fmt::format("{:016x}", std::hash<std::string>()(all));
}

Json row_of(const Scenario& scenario, const Voyage& voyage, const Score& result) {
  const auto fault = std::ranges::find(result.findings, false, &Finding::holds);
  std::string problem = voyage.reason;
  if (problem.empty() && fault != result.findings.end()) problem = in_words(scenario, *fault);
  std::vector<std::string_view> meetings;
  for (std::size_t ship = 0; ship < scenario.ships.size(); ++ship) {
    const auto first = std::ranges::find(voyage.meetings, ship, &MeetingRecord::ship);
    meetings.push_back(label_of(first != voyage.meetings.end() ? first->meeting : Meeting::none));
  }
  const auto rounded = [](double value) { return std::round(1e3 * value) / 1e3; };
  return {{"title", scenario.title},
          {"passed", problem.empty()},
          {"status", name_of(voyage.ending)},
          {"problem", problem},
          {"duration_s", rounded(end_time(voyage.sailed))},
          {"direct_s", rounded(direct_passage(scenario))},
          {"running_cost", rounded(voyage.running_cost)},
          {"impulse_mns", rounded(voyage.impulse_ns / 1e6)},
          {"replans", voyage.replans()},
          {"cycle_max_s", rounded(percentile(voyage.cycle_s, 1))},
          {"meetings", fmt::format("{}", fmt::join(meetings, ", "))}};
}

/// The job's row, from its folder if that holds the finished result of the very same voyage.
Json do_job(const Job& job, const BatchRequest& request, bool& is_reused) try {
  ScenarioFile input = read_scenario(job.scenario);
  request.overrides.apply(input.scenario);
  const fs::path folder = request.out / job.name;
  const std::string mark = fingerprint(job.scenario, input.scenario);
  Json kept = Json::parse(read_bytes(folder / "row.json").value_or(""), nullptr, false);
  is_reused = kept.is_object() && kept.value("fingerprint", Json()) == mark && kept.contains("passed") &&
              !request.starts_afresh && exists(folder / "summary.json");
  if (is_reused) return kept;
  fs::remove(folder / "row.json");
  const Voyage voyage = sail(input.scenario, default_store());
  Json row = row_of(input.scenario, voyage, write_result(folder, input, voyage));
  row["fingerprint"] = mark;
  write_together(folder, {{"row.json", text_of(row)}});
  return row;
} catch (const std::exception& error) {
  const bool is_input = dynamic_cast<const InputError*>(&error) != nullptr;
  return {{"passed", false}, {"status", is_input ? "bad_input" : "error"}, {"problem", printable(error.what())}};
}

/// Quoted, and never taken for a formula by a spreadsheet.
std::string csv_cell(const Json& value) {
  if (!value.is_string()) return value.is_null() ? "" : value.dump();
  const auto& text = value.get_ref<const std::string&>();
  std::string cell = text.find_first_of("=+-@") == 0 ? "\"'" : "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

void write_table(const fs::path& folder, const std::vector<Json>& rows) {
  Json table{{"format", table_format}, {"voyages", Json::array()}};
  std::string csv = fmt::format("{}\n", fmt::join(columns, ","));
  for (const Json& row : rows) {
    Json& entry = table["voyages"].emplace_back();
    std::vector<std::string> cells;
    cells.reserve(columns.size());
    for (const char* column : columns) cells.push_back(csv_cell(entry[column] = row.value(column, Json())));
    csv += fmt::format("{}\n", fmt::join(cells, ","));
  }
  write_together(folder, {{"batch.csv", csv}, {"batch.json", text_of(table, 2) + "\n"}});
}

}  // namespace

ExitCode batch_command(const BatchRequest& request) {
  require_writable(request.out);
  const std::vector<Job> jobs = find_jobs(request.paths, request.out);
  std::vector<Json> rows(jobs.size());
  std::atomic<std::size_t> next = 0;
  std::mutex printing;
  std::size_t done = 0;
  std::size_t failed = 0;
  const auto work = [&] {
    for (std::size_t i = next++; i < jobs.size(); i = next++) {
      bool is_reused = false;
      Json& row = rows[i] = do_job(jobs[i], request, is_reused);
      row["name"] = printable(jobs[i].name);
      row["scenario"] = printable(jobs[i].scenario.string());
      const bool has_passed = row["passed"] == true;
      const std::lock_guard lock(printing);
      failed += has_passed ? 0 : 1;
      fmt::print("[{}/{}] {} {}{}{}\n", ++done, jobs.size(), has_passed ? "pass" : "FAIL", printable(jobs[i].name),
                 is_reused ? " (from before)" : "", has_passed ? "" : ": " + row.value("problem", std::string()));
      std::fflush(stdout);
    }
  };
  const unsigned cores = request.jobs > 0 ? request.jobs : std::max(1U, std::thread::hardware_concurrency());
  {
    std::vector<std::jthread> workers;
    while (workers.size() < std::min<std::size_t>(cores, jobs.size())) workers.emplace_back(work);
  }
  write_table(request.out, rows);
  fmt::print("{} of {} voyages passed. Table: {}\n", jobs.size() - failed, jobs.size(),
             (request.out / "batch.csv").string());
  return failed == 0 ? exit_ok : exit_failed;
}

}  // namespace searoom
