#pragma once

#include "score/actions.hpp"
#include "score/evidence.hpp"
#include "sim/voyage.hpp"

namespace searoom {

/// Reads from the tracks what an action served. The route comes first: what own ship would have done with no ship about
/// is never put down to one, even if it led clear of her.
class Purposes {
 public:
  Purposes(const Scenario& scenario, const Voyage& voyage);

  /// The action with its purpose. Of several ships that it served, one that own ship had to keep clear of is named
  /// before one that she stood on for, and the ship of the meeting that is being told before the rest.
  [[nodiscard]] Action explained(Action action, const MeetingRecord& told) const;

 private:
  [[nodiscard]] std::size_t fix_at(double time) const;
  /// The direction in which she would make for the end of a leg: straight, or along her track as far as land lets her
  /// see it.
  [[nodiscard]] Vec2 way_to_end_of(std::size_t leg, std::size_t fix) const;
  [[nodiscard]] bool is_near_goal(std::size_t fix) const;
  [[nodiscard]] double turn_asked(const Action& action) const;
  [[nodiscard]] bool is_speed_asked(const Action& action) const;
  [[nodiscard]] bool serves(const Action& action, std::size_t ship) const;

  const Voyage& voyage_;
  std::vector<Waypoint> route_;
  Track track_;
  scoring::Evidence evidence_;
};

}  // namespace searoom
