#pragma once

#include <optional>
#include <vector>

#include "pilotage/pilot_book.hpp"
#include "route/leg.hpp"
#include "searoom/planner.hpp"
#include "world/land_check.hpp"
#include "world/room.hpp"
#include "world/route_line.hpp"

namespace searoom {

/// A waypoint is passed within a third of the shorter leg there. Plans keep a little inside that.
inline constexpr double reach_share_of_leg = 0.95 / 3;

/// The farthest from a waypoint that it is ever passed.
double waypoint_reach(const Vessel& vessel, const Room& room);

/// Whether the goal lies on land, or the hull would touch land there.
bool is_goal_blocked(const Goal& goal, const LandCheck& land);

/// Where the legs begin.
struct Departure {
  Fix own;
  double current = 0;             ///< Its speed.
  std::size_t next_waypoint = 0;  ///< She has passed those before it.
};

/// The legs to a goal that is not blocked. The work is spent on the solver's meter.
std::vector<Leg> legs_to(const Goal& goal, const Departure& departure, const PilotBook& book, const Room& room,
                         const LandCheck& land, ManoeuvreSolver& solver);

/// The legs on which the lattice is searched for a way back to a place on a line. They end `short_of` it, or on it and
/// with its course if there is little room.
std::vector<Leg> legs_back_to(const Place& place, double short_of, Vec2 from, double speed, double length,
                              const Room& room, const Shore& shore, Meter& meter);

/// Adds what a leg asks of course and speed to the lines of a route.
void add_lines(const Leg& leg, const Vessel& vessel, std::vector<RouteLine>& lines);

}  // namespace searoom
