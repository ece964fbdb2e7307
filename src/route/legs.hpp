#pragma once

#include <optional>
#include <vector>

#include "route/leg_map.hpp"
#include "searoom/planner.hpp"
#include "world/room.hpp"
#include "world/route_line.hpp"

namespace searoom {

/// The farthest from a waypoint that it is ever passed.
double waypoint_reach(const Vessel& vessel, const Room& room);

/// Whether the goal lies on land, or the hull would touch land there.
bool is_goal_blocked(const Goal& goal, const LandCheck& land);

/// The legs to a goal that is not blocked, for a ship that starts at that speed.
std::vector<Leg> legs_to(const Goal& goal, Vec2 start, double start_speed, const Vessel& vessel, const Room& room,
                         const LandCheck& land, Meter& meter);

/// Adds what a leg asks of course and speed to the lines of a route.
void add_lines(const Leg& leg, const Vessel& vessel, std::vector<RouteLine>& lines);

}  // namespace searoom
