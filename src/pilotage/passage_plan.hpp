#pragma once

#include "pilotage/pilot_book.hpp"

namespace searoom {

/// One straight leg of a passage plan.
struct PlannedLeg {
  Vec2 to;
  bool is_pilotage = false;  ///< It runs in a fairway, or close by marks or closed areas, and must be followed closely.
  bool follows_route = false;  ///< It runs along a lane or a fairway.
};

/// The legs that a navigator would draw on the chart between two places: along lanes or square across them, on the
/// starboard side of fairways, and round what she should keep out of. `first_course` is hers now, if she has way on.
///
/// Empty if the zones make no difference to the way, or none was found.
std::vector<PlannedLeg> passage_plan(const Segment& ends, std::optional<Vec2> first_course, double speed,
                                     const PilotBook& book, Meter& meter);

}  // namespace searoom
