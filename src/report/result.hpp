#pragma once

#include <filesystem>
#include <memory>

#include "io/output_folder.hpp"
#include "io/scenario_file.hpp"
#include "score/score.hpp"
#include "sim/voyage.hpp"

namespace searoom {

/// A scenario that has been sailed and scored.
struct Result {
  ScenarioFile input;  ///< With the other ships as they truly sailed.
  Voyage voyage;
  Score score;

  /// Why the ship did not arrive, or else the first fault; empty if there is none.
  [[nodiscard]] std::string problem() const;
};

Result run_scenario(ScenarioFile input, const std::shared_ptr<PrimitiveStore>& store, const Progress& progress = {});

/// Judges a track file. Ships that react are replaced by those of the traffic.csv beside it, since where they went
/// depends on what own ship did.
Score score_file(ScenarioFile& input, const std::filesystem::path& track);

/// Throws InputError if the result would replace a file that it was made from.
void require_room_for_result(const std::filesystem::path& folder, const ScenarioFile& input);

/// Writes the files of docs/results.md and any others given, whole or not at all.
void write_result(const std::filesystem::path& folder, const Result& result, std::vector<NamedText> files = {});

}  // namespace searoom
