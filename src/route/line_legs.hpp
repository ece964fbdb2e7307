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
  bool is_searched = false;  ///< It is left to the lattice, however short.
  Drawn drawn = Drawn::as_given;
};

/// The start, the waypoints and the goal. No leg is a line yet.
std::vector<RouteVertex> given_vertices(const Goal& goal, Vec2 start, const Vessel& vessel, const Room& room);

/// Makes lines of the legs that she is held to, and of those round corners that are too close together to be steered
/// for one by one. `length` is the ship's.
void mark_lines(std::vector<RouteVertex>& route, double length, const Shore& shore);

/// Lets each line reach some way into the legs beside it.
std::vector<RouteVertex> with_leads(const std::vector<RouteVertex>& route, double length, const Shore& shore);

/// The legs that cover a line up to `part.end`. `length` is the ship's.
std::vector<Leg> legs_along(LinePart part, double length, const Room& room);

/// Where on a line that ends at the goal the lattice takes over, to bring her to the goal's heading and speed.
double approach_from(const Line& line, const Goal& goal, double length, const LandCheck& land);

}  // namespace searoom
