#pragma once

#include <optional>
#include <vector>

#include "searoom/trajectory.hpp"

namespace searoom {

/// What an action served, as far as the tracks show.
enum class Purpose {
  unknown,
  route,  ///< The next waypoint, the way round the land to it, the goal, or a leg's speed.
  ship,   ///< It opened the closest approach to a ship, and the route did not ask for it.
};

/// A change of course or speed that another ship would notice.
struct Action {
  double time_s = 0;  ///< When it began.
  double end_s = 0;
  double turn = 0;   ///< To starboard positive; 0 for a change of speed.
  double speed = 0;  ///< At its end.
  bool is_slowing = false;
  bool goes_on = false;  ///< It is the part of a longer one up to `end_s`.
  Purpose purpose = Purpose::unknown;
  std::size_t ship = 0;   ///< The index of the ship that it served, if that is its purpose.
  double route_turn = 0;  ///< The part of the turn that the route asked for.
};

/// The least turn that counts as an action. Ordinary steering stays within it.
inline constexpr double noticeable_turn = 5 * degree;
/// The least change of speed that counts, as a share of full speed. A ship loses less than this in an easy turn.
inline constexpr double noticeable_speed_share = 0.15;

/// Read from what was sailed, in order of time, with no purposes.
std::vector<Action> actions_in(const Trajectory& sailed, double top_speed);

/// What was done of an action between two times; none if that was too little to notice.
std::optional<Action> part_of(const Action& action, double from_s, double to_s, const Trajectory& sailed,
                              double top_speed);

/// The first row at or after a time, or else the last.
const TimedState& row_at(const Trajectory& sailed, double time_s);

}  // namespace searoom
