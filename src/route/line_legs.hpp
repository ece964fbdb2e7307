#pragma once

// Which parts of a route are followed as lines, and how those are cut into legs.

#include "route/leg.hpp"
#include "searoom/planner.hpp"
#include "world/land_check.hpp"
#include "world/room.hpp"

namespace searoom {

/// A point of the route, with how she sails the leg that ends there.
struct RouteVertex : Vertex {
  bool is_line = false;
};

/// The start, the waypoints and the goal. Legs that she is held to are lines, and so are those round waypoints that are
/// too close together to be steered for one by one. A line reaches some way into the legs beside it.
std::vector<RouteVertex> route_vertices(const Goal& goal, Vec2 start, const Vessel& vessel, const Room& room,
                                        const Shore& shore);

/// The legs that cover a line up to `part.end`. `length` is the ship's.
std::vector<Leg> legs_along(LinePart part, double length, const Room& room);

/// Where on a line that ends at the goal the lattice takes over, to bring her to the goal's heading and speed.
double approach_from(const Line& line, const Goal& goal, double length, const LandCheck& land);

}  // namespace searoom
