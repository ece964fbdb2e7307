#pragma once

#include <string>
#include <vector>

#include "sim/scenario.hpp"
#include "sim/voyage.hpp"

namespace searoom {

/// A change of course or speed that another ship would notice.
struct Action {
  double time_s = 0;  ///< When it began.
  double turn = 0;    ///< To starboard positive; 0 for a change of speed.
  double speed = 0;   ///< At its end.
  bool is_slowing = false;
};

/// Read from what was sailed, in order of time.
std::vector<Action> actions_in(const Trajectory& sailed, double top_speed);

/// What own ship did in one meeting, and how it came out.
struct Decision {
  MeetingRecord meeting;
  std::vector<Action> actions;  ///< From shortly before the meeting to the closest point.
  double closest_s = 0;
  double distance_m = 0;  ///< Between centres.
  double hull_gap_m = 0;
  Vec2 bearing;               ///< Of the other ship then, in own frame.
  Vec2 aspect;                ///< Of own ship then, in the other's.
  bool is_cut_short = false;  ///< The voyage ended while the two were closing.
};

std::vector<Decision> decisions_in(const Scenario& scenario, const Voyage& voyage);

}  // namespace searoom
