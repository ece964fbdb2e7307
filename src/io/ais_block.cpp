#include <fmt/core.h>

#include "io/ais/recording.hpp"
#include "io/surroundings_block.hpp"

namespace searoom {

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
  append(input.warnings, recording.warnings);
}

}  // namespace searoom
