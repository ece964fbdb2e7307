#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "io/scenario_file.hpp"
#include "sim/local_weather.hpp"
#include "support.hpp"
#include "world/shore.hpp"

namespace searoom::test {
namespace {

using nlohmann::json;
using testing::ElementsAre;
using testing::HasSubstr;

class OwnRoutes : public testing::Test {
 protected:
  void set_route(const std::vector<GeoPoint>& points) {
    json& waypoints = situation["ownShip"]["waypoints"] = json::array();
    for (const auto [lat, lon] : points) waypoints.push_back({{"position", {{"lat", lat}, {"lon", lon}}}});
  }
  json& leg(std::size_t number) { return situation["ownShip"]["waypoints"][number]["leg"]; }
  ScenarioFile read() { return read_scenario(scratch.write("voyage.json", situation.dump())); }

  /// A square of land, a tenth of a degree across.
  void set_island(GeoPoint centre) {
    json ring = json::array();
    for (const Vec2 corner : {Vec2{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}})
      ring.push_back({centre.lon + corner.x / 20, centre.lat + corner.y / 20});
    scratch.write("land.geojson", json{{"type", "Polygon"}, {"coordinates", {ring}}}.dump());
    situation["searoom"]["chart"] = "land.geojson";
  }

  Scratch scratch;
  json situation = json::parse(R"({"ownShip": {"initial": {"sog": 6}}, "searoom": {"vessel": "supply"}})");
};

/// The planner's waypoints and goal, back on the earth.
std::vector<GeoPoint> places_of(const ScenarioFile& input) {
  std::vector<GeoPoint> places;
  for (const Waypoint& point : route_of(input.scenario)) places.push_back(input.frame.to_earth(point.position_m));
  return places;
}

double plane_length(const Scenario& scenario) { return direct_passage(scenario) * full_speed; }

TEST_F(OwnRoutes, ALegsOwnLimitsComeBeforeTheRoutes) {
  set_route({{57, 20}, {57.01, 20}, {57.02, 20}, {57.03, 20}});
  EXPECT_THAT(read().scenario.goal.cross_track, testing::IsEmpty());
  leg(2) = {{"portsideXtd", 0.5}};
  leg(3) = {{"portsideXtd", 0}, {"starboardXtd", 0}};
  EXPECT_THAT(read().scenario.goal.cross_track, ElementsAre(CrossTrack{}, CrossTrack{926, infinity}, CrossTrack{}));
  situation["searoom"]["cross_track_m"] = 20;
  EXPECT_THAT(read().scenario.goal.cross_track,
              ElementsAre(CrossTrack{20, 20}, CrossTrack{926, 20}, CrossTrack{20, 20}));
  situation["searoom"]["cross_track_m"] = {{"starboard", 5}};
  EXPECT_EQ(read().scenario.goal.cross_track.at(0), (CrossTrack{infinity, 5}));
}

TEST_F(OwnRoutes, BadLimitsAndGeometriesAreNamed) {
  set_route({{57, 20}, {57.01, 20}});
  const json sound = situation;
  const std::vector<std::tuple<const char*, json, const char*>> faults{
      {"/searoom/cross_track_m", -1, "searoom.cross_track_m is -1"},
      {"/searoom/cross_track_m", 0, "expected more than 0"},
      {"/searoom/cross_track_m", json::object(), "expected port, starboard or both"},
      {"/searoom/cross_track_m/starbord", 3, "did you mean \"starboard\"?"},
      {"/ownShip/waypoints/1/leg/portsideXtd", 50, "leg.portsideXtd is 50"},
      {"/ownShip/waypoints/1/leg/geometryType", "Curve", "Orthodrome, Loxodrome"}};
  for (const auto& [pointer, value, message] : faults) {
    situation = sound;
    situation[json::json_pointer(pointer)] = value;
    EXPECT_THAT(refusal([&] { read(); }), HasSubstr(message));
  }
}

TEST_F(OwnRoutes, AGreatCircleCrossesThePacificTrueToScale) {
  const GeoPoint from{35, 141};
  const GeoPoint to{35, -122};
  set_route({from, to});
  situation["searoom"]["goal"]["heading"] = 90;
  const ScenarioFile input = read();
  const Goal& goal = input.scenario.goal;
  EXPECT_NEAR(plane_length(input.scenario), distance_between(from, to), 100);
  EXPECT_LT(distance_between(places_of(input).back(), to), 0.01);
  EXPECT_NEAR(input.frame.to_true_heading(goal.position_m, goal.heading_rad.value()), 90, 1e-6);
  // The vertex of this great circle: tan(lat) = tan(35°) / cos(48.5°) on a sphere.
  EXPECT_NEAR(input.frame.to_earth(goal.position_m / 2).lat, 46.58, 0.05);
}

TEST_F(OwnRoutes, ARhumbLineKeepsItsParallelOverThe180thMeridian) {
  set_route({{60, 170}, {60, -170}, {61, -170}});
  leg(1) = {{"geometryType", "Loxodrome"}};
  const ScenarioFile input = read();
  const Goal& goal = input.scenario.goal;
  ASSERT_GT(goal.via.size(), 10);
  Vec2 before;
  for (std::size_t i = 0; i < goal.via.size(); ++i) {
    const GeoPoint middle = input.frame.to_earth(lerp(before, goal.via[i].position_m, 0.5));
    EXPECT_LT(distance_between(middle, {60, middle.lon}), 22) << "a quarter of her length";
    EXPECT_EQ(leg_number(input.scenario, i), 1);
    EXPECT_EQ(ends_given_leg(input.scenario, i), i + 1 == goal.via.size());
    before = goal.via[i].position_m;
  }
}

TEST_F(OwnRoutes, AGreatCircleMayCrossThePole) {
  set_route({{80, 0}, {80, 180}});
  const ScenarioFile input = read();
  EXPECT_NEAR(plane_length(input.scenario), distance_between({80, 0}, {80, 180}), 10);
  EXPECT_NEAR(input.frame.to_earth(input.scenario.goal.position_m / 2).lat, 90, 1e-3);
}

TEST_F(OwnRoutes, LandAndShipsLieTrueFarAlongTheRoute) {
  set_route({{60, 150}, {60, -170}});
  leg(1) = {{"geometryType", "Loxodrome"}};
  set_island({60, -175});
  situation["targetShips"] = json::parse(R"([{"static": {"id": 2}, "initial": {"sog": 5, "cog": 10},
    "waypoints": [{"position": {"lat": 60.1, "lon": -171}}]}])");
  const ScenarioFile input = read();
  const Shore shore(input.scenario.chart);
  EXPECT_TRUE(shore.is_land(input.frame.to_plane({60, -175})));
  EXPECT_NEAR(shore.distance(input.frame.to_plane({60.06, -175}), 5000), distance_between({60.05, 0}, {60.06, 0}), 2);
  for (const Waypoint& cut : input.scenario.goal.via) EXPECT_FALSE(shore.is_land(cut.position_m));
  const TargetState ship = input.scenario.ships.at(0).truth().track.at(0);
  EXPECT_LT(distance_between(input.frame.to_earth(ship.position_m), {60.1, -171}), 0.01);
  EXPECT_NEAR(input.frame.to_true_heading(ship.position_m, bearing_of(ship.velocity_mps)), 10, 1e-6);

  situation["targetShips"][0]["waypoints"][0]["position"]["lat"] = 40;
  EXPECT_THAT(refusal([&] { read(); }), HasSubstr("km from own ship's route"));
}

TEST_F(OwnRoutes, ACurrentKeepsItsTrueDirectionAllTheWay) {
  set_route({{50, -50}, {50, -10}});
  situation["environment"] = {{"currentSpeed", 1}, {"currentDirection", 45}};
  const ScenarioFile input = read();
  const Vec2 goal = input.scenario.goal.position_m;
  LocalWeather weather(input.scenario);
  EXPECT_TRUE(weather.move_to(goal));
  EXPECT_GT(std::abs(bearing_of(weather.here().current_mps) - 45 * degree), 20 * degree);
  EXPECT_NEAR(input.frame.to_true_heading(goal, bearing_of(weather.here().current_mps)), 45, 1e-6);
}

TEST_F(OwnRoutes, ARouteRoundAnOceanEndsWhereItBegan) {
  const std::vector<GeoPoint> corners{{10, -60}, {40, -60}, {40, -20}, {10, -20}, {10, -60}};
  set_route(corners);
  const ScenarioFile input = read();
  FrameWalk walk(input.frame);
  std::vector<GeoPoint> passed;
  Vec2 before;
  for (std::size_t i = 0; const Waypoint& waypoint : route_of(input.scenario)) {
    constexpr int steps = 1000;
    for (int k = 0; k < steps; ++k) walk.to(lerp(before, waypoint.position_m, 1.0 * k / steps));
    before = waypoint.position_m;
    if (ends_given_leg(input.scenario, i++)) passed.push_back(walk.to(before).to_earth(before));
  }
  ASSERT_EQ(passed.size(), 4);
  for (std::size_t i = 0; i < passed.size(); ++i) EXPECT_LT(distance_between(passed[i], corners[i + 1]), 0.1);
}

}  // namespace
}  // namespace searoom::test
