#include "io/ship_fields.hpp"

#include <fmt/core.h>

#include "io/files.hpp"

namespace searoom {
namespace {

NavStatus read_status(const Field& field) {
  if (!field) return NavStatus::under_way;
  // In the order of their AIS codes.
  const std::size_t code =
      !field.is_text()
          ? static_cast<std::size_t>(field.integer(0, 15))
          : field.choice({"Under way using engine", "At anchor", "Not under command", "Restricted maneuverability",
                          "Constrained by her draught", "Moored", "Aground", "Engaged in fishing", "Under way sailing",
                          "Reserved for future amendment DG, HS, MP, C, HSC",
                          "Reserved for future amendment DG, HS, MP, A, WIG", "Power-driven vessel towing astern",
                          "Power-driven vessel pushing ahead or towing alongside", "Reserved for future use",
                          "AIS-SART (active)", "Undefined (default)"});
  constexpr std::array statuses{NavStatus::under_way,
                                NavStatus::at_anchor,
                                NavStatus::not_under_command,
                                NavStatus::restricted,
                                NavStatus::constrained_by_draught,
                                NavStatus::moored,
                                NavStatus::aground,
                                NavStatus::fishing,
                                NavStatus::sailing};
  return code < statuses.size() ? statuses.at(code) : NavStatus::under_way;
}

ShipType read_type(const Field& field) {
  if (!field) return ShipType::unknown;
  struct Group {
    std::string_view name;
    int first_code;
    int last_code;
    ShipType type;
  };
  constexpr std::array<Group, 16> groups{{{"Not available", 0, 0, ShipType::unknown},
                                          {"Fishing", 30, 30, ShipType::fishing},
                                          {"Towing", 31, 32, ShipType::towing},
                                          {"Sailing", 36, 36, ShipType::sailing},
                                          {"Pleasure", 37, 37, ShipType::pleasure},
                                          {"High speed", 40, 49, ShipType::high_speed},
                                          {"Pilot", 50, 50, ShipType::service},
                                          {"Search", 51, 51, ShipType::service},
                                          {"Tug", 52, 52, ShipType::service},
                                          {"Port tender", 53, 53, ShipType::service},
                                          {"Anti-pollution", 54, 54, ShipType::service},
                                          {"Law", 55, 55, ShipType::service},
                                          {"Medical", 58, 58, ShipType::service},
                                          {"Passenger", 60, 69, ShipType::passenger},
                                          {"Cargo", 70, 79, ShipType::cargo},
                                          {"Tanker", 80, 89, ShipType::tanker}}};
  const std::int64_t code = field.is_text() ? -1 : field.integer(0, 99);
  for (const Group& group : groups) {
    const bool is_named = field.is_text() && field.text().starts_with(group.name);
    if (is_named || (code >= group.first_code && code <= group.last_code)) return group.type;
  }
  return ShipType::other;
}

/// A ship with no route to follow keeps the course and speed of its initial state.
TargetState drift_of(const Field& ship, const Frame& frame, Vec2 position, double start) {
  const Field initial = ship["initial"];
  const auto heading = initial["heading"].optional_number(0, 360);
  const double course = initial["cog"].optional_number(0, 360).value_or(heading.value_or(0));
  const GeoPoint at = frame.to_earth(position);
  const double speed = initial["sog"] ? read_speed(initial["sog"]) : 0;
  return {start, position, speed * direction(frame.to_plane_heading(at, course)),
          frame.to_plane_heading(at, heading.value_or(course))};
}

}  // namespace

GeoPoint read_position(const Field& field) {
  return {field.required()["lat"].number(-90, 90), field["lon"].number(-180, 180)};
}

Vec2 read_plane_position(const Field& field, const Frame& frame) {
  const GeoPoint point = read_position(field);
  if (const auto problem = frame.why_too_far(point)) field.fail(*problem);
  return frame.to_plane(point);
}

std::vector<Field> waypoints_of(const Field& ship) {
  ship.required().refuse_misspelt({"initial", "waypoints", "static"});
  ship["initial"].refuse_misspelt({"position", "sog", "cog", "heading", "navStatus"});
  ship["static"].refuse_misspelt({"dimensions", "initDelay", "shipType"});
  std::vector<Field> waypoints = ship["waypoints"].items();
  if (waypoints.empty()) ship["waypoints"].fail("expected a list of one waypoint or more");
  for (const Field& waypoint : waypoints) {
    waypoint.refuse_misspelt({"position", "leg", "turnRadius"});
    waypoint["leg"].refuse_misspelt({"sog", "data"});
  }
  return waypoints;
}

std::vector<Field> leg_speed_fields(const Field& ship) {
  std::vector<Field> speeds;
  Field speed = ship["initial"]["sog"];
  for (const Field& waypoint : waypoints_of(ship)) {
    if (waypoint["leg"]["sog"] || !speed) speed = waypoint["leg"]["sog"];
    if (const Field data = waypoint["leg"]["data"]["sog"]["value"]) speed = data;
    speeds.push_back(speed);
  }
  return speeds;
}

double read_speed(const Field& knots) { return knots.number(0, 100) * knot; }

Dimensions read_dimensions(const Field& ship) {
  const Field field = ship["static"]["dimensions"];
  field.refuse_misspelt({"length", "width"});
  const auto along = [&](const char* whole, const char* plus, const char* minus, double& centre) {
    const auto size = field[whole].optional_number(0.1, 1000);
    const auto ahead = field[plus].optional_number(0, 1000);
    const auto astern = field[minus].optional_number(0, 1000);
    if (!ahead || !astern || *ahead + *astern == 0) return size;
    centre = (*ahead - *astern) / 2;
    return std::optional(std::max(size.value_or(0), *ahead + *astern));
  };
  Dimensions dimensions;
  dimensions.length = along("length", "a", "b", dimensions.centre.x);
  dimensions.width = along("width", "d", "c", dimensions.centre.y);
  return dimensions;
}

std::vector<RoutePoint> read_route(const Field& ship, const Frame& frame) {
  const std::vector<Field> waypoints = waypoints_of(ship);
  const std::vector<Field> speeds = leg_speed_fields(ship);
  std::vector<RoutePoint> route;
  for (std::size_t i = 0; i < waypoints.size(); ++i) {
    const Vec2 position = read_plane_position(waypoints[i]["position"], frame);
    const bool moves = i > 0 && distance(position, route.back().position) >= 0.01;
    route.push_back({position, moves || speeds[i] ? read_speed(speeds[i]) : 0,
                     waypoints[i]["turnRadius"].optional_number(0, 100).value_or(0) * nautical_mile});
  }
  return route;
}

ScriptedShip read_target(const Field& ship, const Frame& frame) {
  const std::vector<RoutePoint> route = read_route(ship, frame);
  const Field details = ship["static"];
  const double start = details["initDelay"].optional_number(0, 1e7).value_or(0);
  const Dimensions size = read_dimensions(ship);
  Target truth{.id = details["id"].integer(0, std::int64_t{1} << 32U),
               .length_m = size.length.value_or(50),
               .width_m = size.width.value_or(10),
               .type = read_type(details["shipType"]),
               .status = read_status(ship["initial"]["navStatus"]),
               .track = track_along(route, start)};
  if (truth.track.empty()) truth.track.push_back(drift_of(ship, frame, route.front().position, start));
  std::string name = details["name"] ? printable(details["name"].text()) : "";
  if (name.empty()) name = fmt::format("ship {}", truth.id);
  return {std::move(name), std::move(truth), size.centre};
}

}  // namespace searoom
