#include "io/ship_fields.hpp"

#include <fmt/core.h>

#include <set>

#include "io/ais/message.hpp"
#include "io/route/leg_line.hpp"
#include "io/text/encoding.hpp"

namespace searoom {
namespace {

/// A class B station sends no status, so a sailing or fishing vessel with none is taken to have her privilege.
NavStatus status_by_type(const Field& station, ShipType type) {
  const bool is_class_b =
      station && (station.is_text() ? station.text().starts_with("Class B")
                                    : std::set{2, 4, 5}.contains(static_cast<int>(station.integer(0, 15))));
  if (is_class_b && type == ShipType::sailing) return NavStatus::sailing;
  return is_class_b && type == ShipType::fishing ? NavStatus::fishing : NavStatus::under_way;
}

ShipType read_type(const Field& field) {
  if (!field) return ShipType::unknown;
  return ship_type_of(field.is_text() ? ship_type_code(field.text()).value_or(-1) : field.integer(0, 99));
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
  return status_of(static_cast<std::int64_t>(code));
}

GeoPoint read_position(const Field& field) {
  const double lat = std::abs(field.required()["lat"].number());
  if (lat > 90 && lat <= 180 && std::abs(field["lon"].number()) <= 90)
    field["lat"].fail(fmt::format("expected -90 to 90{}", swapped_hint));
  return {field["lat"].number(-90, 90), field["lon"].number(-180, 180)};
}

Vec2 read_plane_position(const Field& field, const Frame& frame) {
  const GeoPoint point = read_position(field);
  if (const auto problem = frame.why_too_far(point)) field.fail(*problem);
  return frame.to_plane(point);
}

std::vector<Field> waypoints_of(const Field& ship) {
  ship.required().refuse_misspelt({"initial", "waypoints", "static"});
  ship["initial"].refuse_misspelt({"position", "sog", "cog", "heading", "navStatus"});
  ship["static"].refuse_misspelt({"dimensions", "initDelay", "shipType", "mmsi"});
  std::vector<Field> waypoints = ship["waypoints"].items();
  if (waypoints.empty()) ship["waypoints"].fail("expected a list of one waypoint or more");
  if (waypoints.size() > most_waypoints)
    ship["waypoints"].fail(fmt::format("expected at most {} waypoints", most_waypoints));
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
  field.refuse_misspelt({"length", "width", "a", "b", "c", "d"});
  // In AIS, 0 to both bow and port side means that the antenna's place is not known.
  const bool is_placed =
      field["a"].optional_number(0, 1000) != 0 || field["c"].optional_number(0, 1000).value_or(0) != 0;
  const auto along = [&](const char* whole, const char* plus, const char* minus, double& centre) {
    const auto size = field[whole].optional_number(0.1, 1000);
    const auto ahead = field[plus].optional_number(0, 1000);
    const auto astern = field[minus].optional_number(0, 1000);
    if (!ahead || !astern || *ahead + *astern == 0) return size;
    if (is_placed) centre = (*ahead - *astern) / 2;
    return std::optional(std::max(size.value_or(0), *ahead + *astern));
  };
  Dimensions dimensions;
  dimensions.length = along("length", "a", "b", dimensions.centre.x);
  dimensions.width = along("width", "d", "c", dimensions.centre.y);
  // AIS gives 0 for what is not known.
  const auto known = [](std::optional<double> metres) { return metres > 0 ? metres : std::nullopt; };
  dimensions.draught = known(field["draught"].optional_number(0, 50));
  dimensions.height = known(field["height"].optional_number(0, 200));
  return dimensions;
}

std::vector<RoutePoint> read_route(const Field& ship, const Frame& frame) {
  const std::vector<Field> waypoints = waypoints_of(ship);
  const std::vector<Field> speeds = leg_speed_fields(ship);
  const Field path = ship["static"]["pathType"];
  const bool is_linear = path.is_text() && path.text() == "linear";
  std::vector<RoutePoint> route;
  for (std::size_t i = 0; i < waypoints.size(); ++i) {
    const Vec2 position = read_plane_position(waypoints[i]["position"], frame);
    const bool moves = i > 0 && distance(position, route.back().position) >= 0.01;
    const double speed = moves || speeds[i] ? read_speed(speeds[i]) : 0;
    if (moves && frame.is_long()) {
      // Away from own ship's route, a geodesic bends in the frame.
      std::vector<GeoPoint> line{read_position(waypoints[i - 1]["position"])};
      extend_line(line, read_position(waypoints[i]["position"]), LegGeometry::geodesic, Frame::sheet_spacing_m);
      for (std::size_t k = 1; k + 1 < line.size(); ++k) {
        if (!frame.why_too_far(line[k])) route.push_back({frame.to_plane(line[k]), speed, 0});
      }
      if (route.size() > most_waypoints)
        waypoints[i]["position"].fail(fmt::format("her route has over {} pieces up to here", most_waypoints));
    }
    const double radius = waypoints[i]["turnRadius"].optional_number(0, 100).value_or(0) * nautical_mile;
    route.push_back({position, speed, is_linear ? 0 : radius});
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
  if (!ship["initial"]["navStatus"]) truth.status = status_by_type(details["stationType"], truth.type);
  if (truth.track.empty()) truth.track.push_back(drift_of(ship, frame, route.front().position, start));
  std::string name = details["name"] ? printable(details["name"].text()) : "";
  if (name.empty()) name = fmt::format("ship {}", truth.id);
  return {std::move(name), std::move(truth), size.centre};
}

}  // namespace searoom
