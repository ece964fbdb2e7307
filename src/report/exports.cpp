#include "report/exports.hpp"

#include "colregs/cpa.hpp"
#include "geometry/thinning.hpp"
#include "io/json_text.hpp"
#include "io/text/instant.hpp"
#include "report/words.hpp"
#include "vessel/particulars.hpp"
#include "vessel/trajectory.hpp"

namespace searoom {
namespace {

Json coordinates(GeoPoint point) { return {rounded(std::remainder(point.lon, 360), 8), rounded(point.lat, 8)}; }
Json position_json(GeoPoint point) { return {{"lon", rounded(point.lon, 8)}, {"lat", rounded(point.lat, 8)}}; }

Json feature(Json properties, const char* type, Json points) {
  return {{"type", "Feature"},
          {"properties", std::move(properties)},
          {"geometry", {{"type", type}, {"coordinates", std::move(points)}}}};
}

/// Cut where it crosses 180 degrees of longitude, as RFC 7946 asks.
Json line_feature(Json properties, const Frame& frame, const Polygon& points) {
  Json parts = Json::array({Json::array()});
  std::optional<GeoPoint> before;
  for (const std::size_t i :
       thinned(points, 0.05, [&](std::size_t a, std::size_t b) { return distance(points[a], points[b]) < 1000; })) {
    const GeoPoint point = frame.to_earth(points[i]);
    if (before && std::abs(point.lon - before->lon) > 180) {
      const double edge = std::copysign(180, before->lon);
      const double lat = std::lerp(before->lat, point.lat, (edge - before->lon) / (point.lon + 2 * edge - before->lon));
      parts.back().push_back({edge, rounded(lat, 8)});
      parts.push_back(Json::array({{-edge, rounded(lat, 8)}}));
    }
    parts.back().push_back(coordinates(before.emplace(point)));
  }
  if (parts.size() > 1) return feature(std::move(properties), "MultiLineString", parts);
  return parts[0].size() > 1 ? feature(std::move(properties), "LineString", parts[0])
                             : feature(std::move(properties), "Point", parts[0][0]);
}

std::string collection_text(Json features) {
  return text_of({{"type", "FeatureCollection"}, {"features", std::move(features)}}, -1);
}

Json state_json(const Frame& frame, const Fix& fix) {
  return {
      {"position", position_json(frame.to_earth(fix.position))},
      {"sog", rounded(norm(fix.velocity) / knot, 2)},
      {"cog",
       rounded(frame.to_true_heading(fix.position, bearing_of(fix.velocity == Vec2{} ? fix.bow : fix.velocity)), 1)},
      {"heading", rounded(frame.to_true_heading(fix.position, bearing_of(fix.bow)), 1)}};
}

/// In the order of Meeting. The schema has no class for Rule 18.
constexpr std::array encounter_types{"No Risk",
                                     "Head-on",
                                     "Crossing give-way",
                                     "Crossing stand-on",
                                     "Overtaking give-way",
                                     "Overtaking stand-on",
                                     "Crossing give-way"};

Json targets_json(const Result& result, const Fix& own) {
  Json targets = Json::array();
  for (std::size_t i = 0; i < result.voyage.traffic.size(); ++i) {
    const auto other = result.voyage.traffic[i].at(own.time);
    if (!other) continue;
    const auto& meetings = result.voyage.meetings;
    const auto met = std::ranges::find_if(meetings, [&](const MeetingRecord& one) {
      return one.ship == i && one.from_s <= own.time && own.time < one.to_s;
    });
    const Cpa cpa = cpa_of(own, *other);
    Json& target = targets.emplace_back(state_json(result.input.frame, *other));
    target.update(
        {{"id", result.voyage.traffic[i].truth().id},
         {"range", rounded(distance(own.position, other->position) / nautical_mile, 3)},
         {"cpa", rounded(norm(cpa.miss) / nautical_mile, 3)},
         {"tcpa", rounded(cpa.time, 0)},
         {"encounterType", encounter_types.at(met != meetings.end() ? static_cast<std::size_t>(met->meeting) : 0)}});
  }
  return targets;
}

/// Closed, and anticlockwise unless it is a hole.
Json ring_json(Polygon ring, bool is_hole) {
  double area = 0;
  for (std::size_t i = 0; i < ring.size(); ++i)
    area += cross(ring[i] - ring.front(), ring[(i + 1) % ring.size()] - ring.front());
  if ((area > 0) != is_hole) std::ranges::reverse(ring);
  ring.push_back(ring.front());
  Json points = Json::array();
  for (const Vec2 corner : ring) points.push_back({rounded(corner.y, 9), rounded(corner.x, 9)});
  return points;
}

}  // namespace

Route route_along(const ScenarioFile& input, const Shore& shore, const Trajectory& trajectory) {
  const Scenario& scenario = input.scenario;
  const double beam = beam_of(scenario.vessel);
  Polygon points;
  std::vector<double> room;
  for (const TimedState& row : trajectory) {
    points.push_back(row.state.position_m);
    room.push_back(shore.distance(points.back(), beam));
  }
  const auto is_clear = [&](std::size_t first, std::size_t last) {
    const double needed = 0.95 * std::ranges::min(std::span(room).subspan(first, last - first + 1));
    return shore.distance(Convex(Segment{points[first], points[last]}), beam) >= needed;
  };
  std::vector<std::size_t> kept =
      thinned(points, length_of(scenario.vessel) / (scenario.options.waters == Waters::open ? 2 : 5), is_clear);
  kept.resize(std::max<std::size_t>(kept.size(), 2), kept.back());
  Route route{scenario.title, {}};
  for (std::size_t k = 0; k < kept.size(); ++k) {
    const TimedState& row = trajectory[kept[k]];
    const TimedState& before = trajectory[kept[k > 0 ? k - 1 : 0]];
    RouteMark& mark = route.marks.emplace_back(RouteMark{input.frame.to_earth(row.state.position_m)});
    if (input.start_time) mark.time = *input.start_time + row.time_s;
    if (row.time_s > before.time_s)
      mark.speed_kn =
          std::max(0.1, distance(row.state.position_m, before.state.position_m) / (row.time_s - before.time_s) / knot);
  }
  return route;
}

std::string voyage_geojson(const Result& result, const Route& route) {
  const Voyage& voyage = result.voyage;
  Polygon track;
  for (const TimedState& row : voyage.sailed) track.push_back(row.state.position_m);
  Json features = Json::array({line_feature(
      {{"kind", "track"}, {"name", route.name}, {"status", name_of(voyage.ending)}}, result.input.frame, track)});
  for (std::size_t i = 0; i < route.marks.size(); ++i) {
    const RouteMark& mark = route.marks[i];
    features.push_back(
        feature({{"kind", "waypoint"}, {"number", i + 1}, {"speed_kn", rounded(mark.speed_kn.value_or(infinity), 1)}},
                "Point", coordinates(mark.position)));
  }
  for (const ScriptedShip& ship : voyage.traffic) {
    track.clear();
    for (const TimedState& row : voyage.sailed) {
      if (const auto fix = ship.at(row.time_s)) track.push_back(fix->position);
    }
    if (!track.empty())
      features.push_back(line_feature({{"kind", "target"}, {"id", ship.truth().id}, {"name", ship.name()}},
                                      result.input.frame, track));
  }
  return collection_text(std::move(features));
}

std::string situation_output_json(const Result& result, const Shore& shore) {
  Json events = Json::array();
  for (const auto& [time, search] : result.voyage.searches) {
    if (search.trajectory.empty()) continue;
    const Fix own = fix_of({time, state_at(result.input.scenario.vessel, result.voyage.sailed, time)});
    Json waypoints = Json::array();
    for (const RouteMark& mark : route_along(result.input, shore, search.trajectory).marks) {
      waypoints.push_back({{"position", position_json(mark.position)}});
      if (mark.speed_kn) waypoints.back()["leg"]["data"]["sog"]["value"] = rounded(*mark.speed_kn, 1);
    }
    events.push_back({{"time", iso_time(result.input.start_time.value_or(0) + time)},
                      {"ownShip", state_json(result.input.frame, own)},
                      {"waypoints", waypoints},
                      {"targetShips", targets_json(result, own)}});
  }
  const Json configuration{{"name", "searoom"}, {"vendor", "searoom"}, {"version", SEAROOM_VERSION}};
  return text_of({{"version", "0.2.0"}, {"systemUnderTest", {{"configuration", configuration}, {"eventData", events}}}},
                 -1);
}

std::string chart_geojson(const ChartFile& chart) {
  Json features = Json::array();
  for (const NoGoArea& area : chart.areas) {
    const Json properties{{"kind", name_of(area.kind)}};
    Json rings = Json::array({ring_json(area.outline, false)});
    for (const Polygon& hole : area.holes) rings.push_back(ring_json(hole, true));
    if (area.outline.size() == 1) features.push_back(feature(properties, "Point", rings[0][0]));
    if (area.outline.size() == 2)
      features.push_back(feature(properties, "LineString", Json::array({rings[0][0], rings[0][1]})));
    if (area.outline.size() > 2) features.push_back(feature(properties, "Polygon", rings));
  }
  return collection_text(std::move(features));
}

}  // namespace searoom
