#include "io/surroundings_block.hpp"

#include <fmt/core.h>

#include "io/ais/recording.hpp"
#include "io/chart/chart_file.hpp"
#include "io/chart/unrolled_chart.hpp"

namespace searoom {
namespace {

std::vector<Field> one_or_more(const Field& field) {
  return field && !field.is_list() ? std::vector{field} : field.items();
}

Box area_of(const Scenario& scenario) {
  Box area;
  area.include(scenario.start.position_m);
  for (const Waypoint& waypoint : route_of(scenario)) area.include(waypoint.position_m);
  return area;
}

ChartNeeds read_needs(const Field& field, const Vessel& vessel) {
  field.allow_only({"draught_m", "under_keel_m", "tide_m", "air_draught_m"});
  return needs_of(vessel, {field["draught_m"].optional_number(0.01, 50), field["under_keel_m"].optional_number(0, 50),
                           field["tide_m"].optional_number(-20, 20), field["air_draught_m"].optional_number(0, 200)});
}

void append(std::vector<std::string>& all, const std::vector<std::string>& more) {
  all.insert(all.end(), more.begin(), more.end());
}

}  // namespace

std::filesystem::path file_named_by(const Field& field, const std::filesystem::path& folder, ScenarioFile& input) {
  const std::string name = field.text();
  if (name.empty() || name.find('\0') != std::string::npos) field.fail("expected the name of a file");
  std::error_code error;
  // The folder of a result may not be there yet.
  std::filesystem::path path =
      std::filesystem::exists(folder / name, error)
          ? folder / name
          : std::filesystem::weakly_canonical(std::filesystem::absolute(folder.empty() ? "." : folder) / name, error);
  if (!std::filesystem::exists(path, error)) field.fail(fmt::format("there is no file {}", (folder / name).string()));
  return input.sources.emplace_back(std::move(path));
}

void read_chart_block(const Field& block, const std::filesystem::path& folder, ScenarioFile& input) {
  Scenario& scenario = input.scenario;
  const ChartNeeds needs = read_needs(block["depths"], scenario.vessel);
  std::vector<ChartSource> sources;
  for (const Field& field : one_or_more(block["chart"])) {
    if (field.is_text()) {
      sources.push_back({file_named_by(field, folder, input)});
      continue;
    }
    if (!field.is_object()) field.fail("expected the name of a file");
    field.allow_only({"file", "holds", "layer"});
    sources.push_back({file_named_by(field["file"], folder, input),
                       field["holds"] && field["holds"].choice({"land", "water"}) == 1,
                       field["layer"] ? field["layer"].text() : ""});
  }
  if (sources.empty()) return;
  const Frame& frame = input.frame;
  const bool is_chain = frame.sheets().size() > 1;
  // Wide enough for any detour that a ship would make.
  const Box area = area_of(scenario);
  const double margin = Frame::charted_width_m + (frame.is_long() ? Frame::charted_width_m : norm(area.size()));
  const ChartFile chart = read_charts(sources, needs, frame.window(area.grown(margin)),
                                      is_chain ? sheet_windows(frame) : std::vector<GeoBox>{});
  try {
    scenario.chart = is_chain ? unrolled_chart(chart, frame) : chart.on(frame);
  } catch (const InputError& error) {
    block["chart"].fail(error.what());
  }
  append(input.notes, chart.notes);
  append(input.warnings, chart.warnings);
}

void read_ais_block(const Field& ais, const Field& own_mmsi, const std::filesystem::path& folder, ScenarioFile& input) {
  if (!ais) return;
  Scenario& scenario = input.scenario;
  const Field none = Field();
  const Field& settings = ais.is_object() ? ais : none;
  settings.allow_only({"file", "margin_m", "duration_s", "leave_out"});
  const double margin = settings["margin_m"].optional_number(0, 2e5).value_or(is_at_sea(scenario) ? 25e3 : 5e3);
  AisCut cut{area_of(scenario).grown(margin), input.start_time,
             settings["duration_s"].optional_number(0, 1e7).value_or(3 * direct_passage(scenario) + 3600)};
  if (input.frame.sheets().size() > 1) cut.range_m = margin + Frame::sheet_spacing_m;
  for (const Field& mmsi : settings["leave_out"].items()) cut.left_out.push_back(mmsi.integer(0, 999'999'999));
  if (own_mmsi) cut.left_out.push_back(own_mmsi.integer(0, 999'999'999));
  std::vector<std::filesystem::path> files;
  for (const Field& name : one_or_more(ais.is_object() ? ais["file"] : ais))
    files.push_back(file_named_by(name, folder, input));
  if (files.empty()) ais.fail("expected a file");

  Recording recording = read_recording(files, input.frame, cut);
  const std::size_t scripted = scenario.ships.size();
  for (ScriptedShip& ship : recording.ships) {
    const auto has_her_id = [&](const ScriptedShip& other) { return other.truth().id == ship.truth().id; };
    if (std::ranges::any_of(std::span(scenario.ships).first(scripted), has_her_id))
      ais.fail(fmt::format("the MMSI {} is also the id of a target", ship.truth().id));
    scenario.ships.push_back(std::move(ship));
  }
  input.start_time = recording.start_time;
  input.traffic_ends_s = recording.end_s;
  append(input.notes, recording.notes);
}

}  // namespace searoom
