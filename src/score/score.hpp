#pragma once

#include <optional>
#include <string>
#include <vector>

#include "score/track.hpp"
#include "sim/scenario.hpp"

namespace searoom {

/// One requirement, and whether the track meets it.
struct Finding {
  std::string rule;   ///< Such as "Rule 14" or "Route".
  std::string check;  ///< What is required.
  bool holds = true;
  std::string figure;                 ///< What was measured.
  std::optional<std::size_t> ship{};  ///< Its index in the scenario.
};

struct Score {
  std::vector<Finding> findings;
  std::vector<Meeting> meetings;  ///< For each ship of the scenario, the first.

  [[nodiscard]] std::size_t faults() const;
};

/// Judges any track of own ship by the fixed standard of docs/scoring.md. It uses nothing that a planner says of
/// itself, and none of the scenario's planner options but `waters`.
Score score(const Scenario& scenario, const Track& track);

}  // namespace searoom
