#pragma once

#include <span>

#include "rules/lookout.hpp"

namespace searoom {

/// A run to a goal by a point that can go any way at a given speed, as no ship can beat.
struct FreeRun {
  Vec2 from;
  double time = 0;
  Vec2 to;
  double speed = 0;
};

/// A lower bound on the time that the traffic adds to the run: the most that any one ship at constant velocity does.
///
/// Own ship must get round that ship's hull, and round its regions if they are hard. Seen from that ship, it must
/// then cross, beyond their tip on one side or the other, the line through that tip at right angles to the straight
/// run. The soonest way to do so meets the tip itself. `regions` is workspace.
double least_delay(const FreeRun& run, const Lookout& lookout, std::span<const Encounter> encounters,
                   bool are_regions_hard, std::vector<Region>& regions);

}  // namespace searoom
