#pragma once

#include <optional>
#include <vector>

#include "io/frame.hpp"
#include "io/json_field.hpp"
#include "sim/scripted_ship.hpp"

// The parts of DNV's maritime-schema that own ship and the targets have in common.

namespace searoom {

/// Under way if the field is absent.
NavStatus read_status(const Field& field);

GeoPoint read_position(const Field& field);

/// A position, in the frame; too far from the frame's origin is an error.
Vec2 read_plane_position(const Field& field, const Frame& frame);

/// The waypoints of a ship, which has one or more.
std::vector<Field> waypoints_of(const Field& ship);

/// The field that gives the speed of the leg that ends at each waypoint, in knots: the waypoint's own, or else the last
/// one given before it, from the initial state on. It is false where there is none.
std::vector<Field> leg_speed_fields(const Field& ship);

/// In metres per second.
double read_speed(const Field& knots);

struct Dimensions {
  std::optional<double> length;
  std::optional<double> width;
  Vec2 centre;  ///< Of the hull, from the point whose position is given.
  std::optional<double> draught;
  std::optional<double> height;
};

Dimensions read_dimensions(const Field& ship);

std::vector<RoutePoint> read_route(const Field& ship, const Frame& frame);

ScriptedShip read_target(const Field& ship, const Frame& frame);

}  // namespace searoom
