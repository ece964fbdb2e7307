#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>

#include "searoom/primitive_store.hpp"
#include "sim/scenario.hpp"
#include "sim/voyage.hpp"

namespace searoom {

/// What came of one random voyage.
struct Trial {
  std::string name;
  std::string title;
  std::string status;  ///< How the voyage ended, or "crash".
  std::string reason;  ///< Why it failed.
  std::string fault;   ///< The first that the score found in a voyage that arrived.
  bool is_confined = false;
  bool left_time = false;  ///< For a collision: see left_time_to_avoid().
  std::size_t cycles_without_reference = 0;
  std::size_t alarms = 0;
  std::size_t replans = 0;
  double duration_s = 0;
  double least_land_gap_m = infinity;
  double least_hull_gap_m = infinity;
  double cycle_max_s = 0;

  [[nodiscard]] bool has_failed() const { return !reason.empty(); }
};

/// Whether the ship that was struck had been there, within 10 degrees and a tenth of her last course and speed, for own
/// ship's default critical time: 62 s for the supply vessel. Reports that dropped out are no excuse.
bool left_time_to_avoid(const Scenario& scenario, const Voyage& voyage);

/// Generates that voyage of the seed and sails it. Its files are written to `folder`/failures before it starts, so that
/// they outlive any crash. They are joined by the result if it fails, and removed if it does not. With `keeps_all`, the
/// files and results of the others go to `folder`/passes.
Trial run_trial(std::uint64_t seed, std::uint64_t number, const std::filesystem::path& folder,
                const std::shared_ptr<PrimitiveStore>& store, bool keeps_all = false);

std::string campaign_json(std::uint64_t seed, std::span<const Trial> trials);
std::string campaign_text(std::span<const Trial> trials);

}  // namespace searoom
