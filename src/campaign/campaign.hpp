#pragma once

#include <cstdint>
#include <filesystem>

#include "io/json_text.hpp"
#include "sim/scenario.hpp"
#include "sim/voyage.hpp"

namespace searoom {

/// Whether the ship that was struck had been there, within 10 degrees and a tenth of her last course and speed, for own
/// ship's default critical time: 62 s for the supply vessel. Reports that dropped out are no excuse.
bool left_time_to_avoid(const Scenario& scenario, const Voyage& voyage);

/// Generates that voyage of the seed, sails it, and gives its row of campaign.json. It has failed if its `reason` is
/// not empty.
///
/// Its files are written to `folder`/failures before it starts, so that they outlive any crash. They are joined by the
/// result if it fails, and removed if it does not. With `keeps_all`, those of the others go to `folder`/passes.
Json run_trial(std::uint64_t seed, std::uint64_t number, const std::filesystem::path& folder, bool keeps_all,
               const Progress& progress = {});

/// campaign.json, from a list of rows.
Json campaign_json(std::uint64_t seed, const Json& rows);

}  // namespace searoom
