#pragma once

#include <optional>
#include <string>
#include <vector>

#include "score/cross_track.hpp"
#include "score/track.hpp"
#include "score/zone_visits.hpp"
#include "sim/scenario.hpp"

namespace searoom {

/// A part of a voyage, or with equal times a moment of it.
struct Period {
  double from_s = 0;
  double to_s = 0;
};

/// One requirement, and whether the track meets it.
struct Finding {
  std::string id;     ///< Names the check for programs, such as "port_to_port". It does not change with the wording.
  std::string rule;   ///< Such as "Rule 14" or "Route".
  std::string check;  ///< What is required.
  bool holds = true;
  std::string figure;                 ///< What was measured.
  std::optional<std::size_t> ship{};  ///< Its index in the scenario.
  std::optional<Period> period{};     ///< When it was measured. None if it concerns the voyage as a whole.

  /// This finding, as measured over that time.
  [[nodiscard]] Finding during(double from_s, double to_s) && {
    period = Period{from_s, to_s};
    return std::move(*this);
  }
  [[nodiscard]] Finding at(double time_s) && { return std::move(*this).during(time_s, time_s); }
};

/// The first meeting with one ship, as the standard reads it from the tracks.
struct ScoredMeeting {
  Meeting meeting = Meeting::none;
  bool is_at_sea = false;  ///< Both ships had the room for the duties of the open sea.
  bool is_in_fog = false;  ///< It began at sea and beyond the visibility, so that nobody stands on (Rule 19).
};

struct Score {
  std::vector<Finding> findings;
  std::vector<ScoredMeeting> meetings;            ///< For each ship of the scenario.
  std::optional<CrossTrackRecord> cross_track{};  ///< If any leg has limits.
  std::vector<ZoneVisit> zone_visits{};

  [[nodiscard]] std::size_t faults() const;
};

/// Judges any track of own ship by the fixed standard of standard.hpp. It uses nothing that a planner says of
/// itself, and none of the scenario's planner options but `waters`.
Score score(const Scenario& scenario, const Track& track);

}  // namespace searoom
