#pragma once

#include "rules/encounter.hpp"

namespace searoom {

/// Rule 7, for a ship that own ship is not meeting: notes a new risk of collision, and begins the meeting once it
/// lasts.
void watch_for_risk(Encounter& encounter, const Prospect& prospect, const Fix& own, const Fix& other, const Cpa& cpa);

/// For how long there can be no risk of collision of any kind, nor a forewarning of one, if both ships keep their
/// velocities. It is much quicker than watch_for_risk().
inline double time_until_risk(const Prospect& prospect, const Fix& own, const Cpa& cpa) {
  const auto& [sea, inshore] = prospect.profiles;
  const TrackRoom& room = prospect.room;
  const auto time_until = [&](const Window& window, double passing) {
    const bool is_to_come = cpa.time >= window.latest && cpa.is_within(window.distance_for(passing));
    return is_to_come ? std::max(0.0, cpa.time - window.earliest) : infinity;
  };
  const double at_sea = room.may_have_sea_room() ? time_until(sea.risk.widest_entry, 0) : infinity;
  if (room.is_all_sea()) return at_sea;
  Window window = inshore.risk.widest_entry;
  if (!room.has_room()) return time_until(window, 0);
  window.earliest = std::max(window.earliest, inshore.wrong_side.end_on_warning);
  // The room is looked up only if it can make a difference.
  const double soonest = std::min(at_sea, time_until(window, sea.ranges.full_passing));
  if (soonest > 0) return soonest;
  const double closest = own.time + cpa.time;
  const double near_land = time_until(window, room.passing_at(prospect.prediction, closest));
  return room.has_sea_room_at(prospect.prediction, std::max(own.time, closest)) ? std::min(at_sea, near_land)
                                                                                : near_land;
}

}  // namespace searoom
