#include "report/geojson.hpp"

#include "geometry/thinning.hpp"
#include "io/json_text.hpp"
#include "report/words.hpp"

namespace searoom {
namespace {

Json coordinates(GeoPoint point) { return {rounded(std::remainder(point.lon, 360), 8), rounded(point.lat, 8)}; }

Json feature(Json properties, const char* type, Json points) {
  return {{"type", "Feature"},
          {"properties", std::move(properties)},
          {"geometry", {{"type", type}, {"coordinates", std::move(points)}}}};
}

/// Cut where it crosses 180 degrees of longitude, as RFC 7946 asks.
Json line_feature(Json properties, const Frame& frame, const Polygon& points) {
  Json parts = Json::array({Json::array()});
  std::optional<GeoPoint> before;
  FrameWalk walk(frame);
  for (const std::size_t i :
       thinned(points, 0.05, [&](std::size_t a, std::size_t b) { return distance(points[a], points[b]) < 1000; })) {
    const GeoPoint point = walk.to(points[i]).to_earth(points[i]);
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
