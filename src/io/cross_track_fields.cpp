#include "io/cross_track_fields.hpp"

namespace searoom {
namespace {

CrossTrack limits_of_route(const Field& field) {
  if (!field) return {};
  if (field.is_object()) field.allow_only({"port", "starboard"});
  const auto side = [&](const char* key) {
    return (field.is_object() ? field[key] : field).optional_number(0, widest_limit_m).value_or(infinity);
  };
  const CrossTrack limits{side("port"), side("starboard")};
  if (limits == CrossTrack{}) field.fail("expected port, starboard or both");
  if (limits == CrossTrack{0, 0}) field.fail("no ship can keep to a line of no width; expected more than 0");
  return limits;
}

CrossTrack limits_of_leg(const Field& leg, const CrossTrack& otherwise) {
  leg.refuse_misspelt({"portsideXtd", "starboardXtd"});
  const auto port = leg["portsideXtd"].optional_number(0, widest_limit_nm);
  const auto starboard = leg["starboardXtd"].optional_number(0, widest_limit_nm);
  // Route editors write zeros where no limit was set.
  if (port.value_or(0) == 0 && starboard.value_or(0) == 0) return otherwise;
  return {port ? *port * nautical_mile : otherwise.port_m,
          starboard ? *starboard * nautical_mile : otherwise.starboard_m};
}

}  // namespace

std::vector<CrossTrack> read_cross_track(const Field& whole_route, const std::vector<Field>& waypoints) {
  const CrossTrack usual = limits_of_route(whole_route);
  std::vector<CrossTrack> limits;
  limits.reserve(waypoints.size());
  for (const Field& waypoint : waypoints) limits.push_back(limits_of_leg(waypoint["leg"], usual));
  return limits;
}

}  // namespace searoom
