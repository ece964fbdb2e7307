#pragma once

#include "rules/encounter.hpp"

namespace searoom {

/// Rule 7, for a ship that own ship is not meeting: notes a new risk of collision, and begins the meeting once it
/// lasts.
void watch_for_risk(Encounter& encounter, const Prospect& prospect, const Fix& own, const Fix& other, const Cpa& cpa);

/// False only if there is no risk of collision of any kind, and no forewarning of one. It is much quicker than
/// watch_for_risk().
inline bool may_be_risk(const Prospect& prospect, const Cpa& cpa) {
  const auto& [sea, inshore] = prospect.profiles;
  const TrackRoom& room = prospect.room;
  if (room.may_have_sea_room() && sea.risk.widest_entry.holds(cpa, 0)) return true;
  if (room.is_all_sea()) return false;
  Window window = inshore.risk.widest_entry;
  if (!room.has_room()) return window.holds(cpa, 0);
  window.earliest = std::max(window.earliest, inshore.wrong_side.end_on_warning);
  return window.holds(cpa, sea.ranges.full_passing);
}

}  // namespace searoom
