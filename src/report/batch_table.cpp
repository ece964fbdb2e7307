#include "report/batch_table.hpp"

#include <fmt/format.h>

#include "io/output_folder.hpp"
#include "model/trajectory.hpp"
#include "report/pages.hpp"
#include "report/words.hpp"

namespace searoom {
namespace {

constexpr int table_format = 1;
constexpr std::array columns{"name",    "scenario",    "title",    "passed",       "status",
                             "problem", "duration_s",  "direct_s", "running_cost", "impulse_mns",
                             "replans", "cycle_max_s", "meetings"};

/// Quoted, and never taken for a formula by a spreadsheet.
std::string csv_cell(const Json& value) {
  if (!value.is_string()) return value.is_null() ? "" : value.dump();
  const auto& text = value.get_ref<const std::string&>();
  std::string cell = "\"";
  for (const char letter : text) {
    // Some split a line at semicolons, whatever the quotes.
    const bool opens_cell = cell.size() == 1 || cell.back() == ';';
    if (opens_cell && std::string_view("=+-@").find(letter) != std::string_view::npos) cell += '\'';
    cell.append(letter == '"' ? 2 : 1, letter);
  }
  return cell + '"';
}

IndexCard card_of(const Json& row) {
  const auto text = [&](const char* key) { return row.value(key, std::string()); };
  const bool has_passed = row["passed"] == true;
  const std::string remark = has_passed ? fmt::format("Arrived after {}. Meetings: {}.",
                                                      clock_time(row.value("duration_s", 0.0)), row.value("met", 0))
                                        : text("problem");
  return {row.contains("duration_s") ? text("folder") : "", text("name"), text("title"), has_passed, remark};
}

}  // namespace

Json batch_row(const Result& result) {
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
          {"met", voyage.meetings.size()},
          {"meetings", fmt::format("{}", fmt::join(meetings, ", "))}};
}

void write_batch_table(const std::filesystem::path& folder, const std::vector<Json>& rows) {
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

}  // namespace searoom
