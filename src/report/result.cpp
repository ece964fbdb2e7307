#include "report/result.hpp"

#include "io/files.hpp"
#include "io/result_files.hpp"
#include "io/vessel_file.hpp"
#include "report/result_json.hpp"
#include "report/track_picture.hpp"
#include "report/words.hpp"
#include "sim/simulator.hpp"

namespace searoom {

std::string Result::problem() const {
  const auto fault = std::ranges::find(score.findings, false, &Finding::holds);
  return !voyage.reason.empty() || fault == score.findings.end() ? voyage.reason : in_words(input.scenario, *fault);
}

Result run_scenario(ScenarioFile input, const std::shared_ptr<PrimitiveStore>& store, const Progress& progress) {
  Voyage voyage = sail(input.scenario, store, progress);
  input.scenario.ships = voyage.traffic;
  Score marks = score(input.scenario, Track(voyage.sailed));
  return {std::move(input), std::move(voyage), std::move(marks)};
}

void write_result(const std::filesystem::path& folder, const Result& result) {
  const auto& [input, voyage, marks] = result;
  write_together(folder, {{"trajectory.csv", trajectory_csv(input, voyage)},
                          {"traffic.csv", traffic_csv(input, voyage)},
                          {"vessel.json", vessel_json(input.scenario.vessel)},
                          {"track.svg", track_svg(input.scenario, voyage)},
                          {"summary.json", summary_json(input, voyage, marks)}});
}

}  // namespace searoom
