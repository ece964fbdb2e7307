#pragma once

#include <vector>

#include "work/meter.hpp"
#include "world/room.hpp"

namespace searoom {

/// A part of a leg that is searched on one lattice.
struct Stage {
  Vec2 to;
  bool is_fine = true;
};

/// Cuts the way between two places by the room along it: straight runs on the coarse lattice where there is room, and
/// the rest on the fine one. The last stage ends at `to`. `length` is own ship's.
std::vector<Stage> stages_between(Vec2 from, Vec2 to, double length, const Room& room, Meter& meter);

/// Whether land leaves a straight run so much room that she can sail it at any speed.
bool is_clear_run(const Segment& run, double length, const Room& room);

}  // namespace searoom
