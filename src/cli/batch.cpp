#include <fmt/format.h>

#include "cli/batch_jobs.hpp"
#include "cli/commands.hpp"
#include "cli/workers.hpp"
#include "io/disk_store.hpp"
#include "io/files.hpp"
#include "io/json_text.hpp"
#include "io/settings_block.hpp"
#include "io/vessel_file.hpp"
#include "report/pages.hpp"
#include "report/result.hpp"
#include "report/track_picture.hpp"
#include "report/words.hpp"
#include "vessel/trajectory.hpp"

namespace searoom {
namespace fs = std::filesystem;
namespace {

constexpr int table_format = 1;
constexpr std::array columns{"name",    "scenario",    "title",    "passed",       "status",
                             "problem", "duration_s",  "direct_s", "running_cost", "impulse_mns",
                             "replans", "cycle_max_s", "meetings"};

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
  for (const ScriptedShip& ship : scenario.ships) {
    for (const TargetState& state : ship.truth().track) add({state.position_m, {state.time_s, state.heading_rad}});
  }
  return fmt::format("{:016x}", std::hash<std::string>()(all));
}

Json row_of(const Result& result) {
  const Scenario& scenario = result.input.scenario;
  const Voyage& voyage = result.voyage;
  const std::string problem = result.problem();
  std::vector<std::string_view> meetings;
  for (std::size_t ship = 0; ship < scenario.ships.size(); ++ship) {
    const auto first = std::ranges::find(voyage.meetings, ship, &MeetingRecord::ship);
    meetings.push_back(label_of(first != voyage.meetings.end() ? first->meeting : Meeting::none));
  }
  return {{"title", scenario.title},
          {"passed", problem.empty()},
          {"status", name_of(voyage.ending)},
          {"problem", problem},
          {"duration_s", rounded(end_time(voyage.sailed), 3)},
          {"direct_s", rounded(direct_passage(scenario), 3)},
          {"running_cost", rounded(voyage.running_cost, 3)},
          {"impulse_mns", rounded(voyage.impulse_ns / 1e6, 3)},
          {"replans", voyage.replans()},
          {"cycle_max_s", rounded(percentile(voyage.cycle_s, 1), 3)},
          {"meetings", fmt::format("{}", fmt::join(meetings, ", "))}};
}

/// The job's row, from its folder if that holds the finished result of the very same voyage.
Json do_job(const Job& job, const BatchRequest& request) try {
  ScenarioFile input = read_scenario(job.scenario);
  request.overrides.apply(input.scenario);
  const fs::path folder = request.out / job.name;
  const std::string mark = fingerprint(job.scenario, input.scenario);
  Json kept = Json::parse(read_bytes(folder / "row.json").value_or(""), nullptr, false);
  const bool is_finished = kept.is_object() && kept.value("fingerprint", Json()) == mark && kept.contains("passed") &&
                           !request.starts_afresh && exists(folder / "summary.json") &&
                           exists(folder / "thumbnail.svg");
  if (is_finished) {
    kept["is_reused"] = true;
    return kept;
  }
  fs::remove(folder / "row.json");
  const Result result = run_scenario(std::move(input), default_store());
  write_result(folder, result, {{"thumbnail.svg", thumbnail_svg(result.input.scenario, result.voyage)}});
  Json row = row_of(result);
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

IndexCard card_of(const Json& row) {
  const auto text = [&](const char* key) { return row.value(key, std::string()); };
  const bool has_passed = row["passed"] == true;
  const std::string remark =
      has_passed ? fmt::format("Arrived after {}. {}", clock_time(row.value("duration_s", 0.0)), text("meetings"))
                 : text("problem");
  return {row.contains("duration_s") ? text("folder") : "", text("name"), text("title"), has_passed, remark};
}

void write_table(const fs::path& folder, const std::vector<Json>& rows) {
  Json table{{"format", table_format}, {"voyages", Json::array()}};
  std::string csv = fmt::format("{}\n", fmt::join(columns, ","));
  std::vector<IndexCard> cards;
  for (const Json& row : rows) {
    cards.push_back(card_of(row));
    Json& entry = table["voyages"].emplace_back();
    std::vector<std::string> cells;
    cells.reserve(columns.size());
    for (const char* column : columns) cells.push_back(csv_cell(entry[column] = row.value(column, Json())));
    csv += fmt::format("{}\n", fmt::join(cells, ","));
  }
  write_together(folder, {{"index.html", index_html(cards)}, {"batch.csv", csv}, {"batch.json", text_of(table)}});
}

}  // namespace

ExitCode batch_command(const BatchRequest& request) {
  require_writable(request.out);
  const std::vector<Job> jobs = find_jobs(request.paths, request.out);
  std::vector<Json> rows(jobs.size());
  std::size_t done = 0;
  std::size_t failed = 0;
  const auto work = [&](std::size_t i) {
    rows[i] = do_job(jobs[i], request);
    rows[i]["folder"] = jobs[i].name;
    rows[i]["name"] = printable(jobs[i].name);
    rows[i]["scenario"] = printable(jobs[i].scenario.string());
  };
  share_out(jobs.size(), request.jobs, work, [&](std::size_t i) {
    const bool has_passed = rows[i]["passed"] == true;
    failed += has_passed ? 0 : 1;
    fmt::print("[{}/{}] {} {}{}{}\n", ++done, jobs.size(), has_passed ? "pass" : "FAIL", printable(jobs[i].name),
               rows[i].contains("is_reused") ? " (from before)" : "",
               has_passed ? "" : ": " + rows[i].value("problem", std::string()));
    std::fflush(stdout);
  });
  write_table(request.out, rows);
  fmt::print("{} of {} voyages passed. Overview: {}\n", jobs.size() - failed, jobs.size(),
             (request.out / "index.html").string());
  return failed == 0 ? exit_ok : exit_failed;
}

}  // namespace searoom
