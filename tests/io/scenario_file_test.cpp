#include "io/scenario_file.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "io/settings_block.hpp"
#include "io/vessel_file.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;

constexpr const char* island = R"({"type": "FeatureCollection", "bbox": [19.9, 56.9, 20.1, 57.1],
  "features": [{"type": "Feature", "properties": {},
  "geometry": {"type": "Polygon", "coordinates": [[[20.01,57],[20.02,57],[20.02,57.01],[20.01,57.01],[20.01,57]]]}}]})";

class ScenarioFiles : public testing::Test {
 protected:
  ScenarioFiles() { scratch.write("land.geojson", island); }

  Scenario read() { return read_scenario(scratch.write("voyage.json", situation.dump())).scenario; }
  json& at(const char* pointer) { return situation[json::json_pointer(pointer)]; }

  Scratch scratch;
  json situation = json::parse(R"({
    "version": "0.2.0", "title": "Sk\u00e4r",
    "ownShip": {"initial": {"heading": 360, "sog": 6}, "static": {"id": 1},
                "waypoints": [{"position": {"lat": 57, "lon": 20}}, {"position": {"lat": 57.01, "lon": 20}}]},
    "targetShips": [{"static": {"id": 2}, "waypoints": [{"position": {"lat": 57.02, "lon": 20}},
                                                        {"position": {"lat": 57, "lon": 20}, "leg": {"sog": 4}}]}],
    "searoom": {"vessel": "supply", "chart": "land.geojson", "goal": {"heading": 0, "sog": 0}}})");
};

TEST_F(ScenarioFiles, WhatIsIgnoredGivesAWarning) {
  const auto warnings = [&] { return read_scenario(scratch.write("voyage.json", situation.dump())).warnings; };
  EXPECT_THAT(warnings(), testing::IsEmpty());
  at("/chart") = "land.geojson";
  at("/targetShips/0/static/length") = 300;
  at("/ownShip/waypoints/1/leg/sog") = 12;
  at("/targetShips/0/initial/position") = {{"lat", 57.03}, {"lon", 20}};
  at("/searoom/depths/tide_m") = 1;
  EXPECT_THAT(warnings(), testing::ElementsAre(
                              HasSubstr(": chart is ignored"), HasSubstr("targetShips[0].static.length is ignored"),
                              HasSubstr("no more than 6 kn"), HasSubstr("first waypoint"), HasSubstr("only S-57")));
}

TEST_F(ScenarioFiles, ErrorsNameFileFieldAndValue) {
  const json sound = situation;
  const json on_land{{"lat", 57.005}, {"lon", 20.015}};
  const std::vector<std::tuple<const char*, json, const char*>> faults{
      {"/ownShip/initial/sog", "six", "ownShip.initial.sog is \"six\"; expected a number"},
      {"/ownShip/initial/sog", 9, "ownShip.initial.sog is 9"},
      {"/ownShip/waypoints/1/position/lat", 91, "ownShip.waypoints[1].position.lat is 91"},
      {"/ownShip/waypoints", json::array(), "ownShip.waypoints is []"},
      {"/ownShip/waypoints/1/position", {{"lat", 20}, {"lon", 57}}, "swapped"},
      {"/ownShip/waypoints/0/position", on_land, R"(position is {"lat":57.005,"lon":20.015}; the start is on land)"},
      {"/ownShip/waypoints/1/position", on_land, "the berth (the goal) is on land"},
      {"/ownShip/waypoints/1/position/lon", 20.0099, "puts the hull on land"},
      {"/targetShips/0/waypoints/1/leg/sog", nullptr, "targetShips[0].waypoints[1].leg.sog is missing"},
      {"/targetShips/0/static/dimensions/length", -3, "length is -3"},
      {"/targetShips/1", sound["targetShips"][0], "targetShips[1].static.id is 2; another target"},
      {"/searoom/forsight", 150, "searoom.forsight is 150; there is no such key; did you mean \"foresight\"?"},
      {"/searoom/improve/horizon", 100, "did you mean \"horizon_s\"?"},
      {"/searoom/improve/step_s", 0, "searoom.improve.step_s is 0"},
      {"/searoom/waters", "shallow", "searoom.waters is \"shallow\"; expected one of confined, open"},
      {"/searoom/vessel", "suply", "did you mean \"supply\"?"},
      {"/searoom/chart", "sea.geojson", "searoom.chart is \"sea.geojson\"; there is no file"},
      {"/searoom/goal/sog", 7, "searoom.goal.sog is 7"}};
  for (const auto& [pointer, value, message] : faults) {
    situation = sound;
    at(pointer) = value;
    EXPECT_THAT(refusal([&] { read(); }), AllOf(HasSubstr("voyage.json: "), HasSubstr(message)));
  }
}

TEST_F(ScenarioFiles, UnreadableFilesAreRefused) {
  EXPECT_THAT(refusal([&] { read_scenario(scratch.path() / "none.json"); }), HasSubstr("none.json: no such file"));
  for (const auto& [text, message] :
       std::vector<std::pair<std::string, std::string>>{{"{\n\"title\": }", "line 2"},
                                                        {"", "not valid JSON"},
                                                        {"[]", "expected an object"},
                                                        {R"({"a": 1, "a": 2})", "given twice"},
                                                        {std::string(100000, '['), "nested"},
                                                        {"{\"\xe4\": 1}", "UTF-8"}}) {
    EXPECT_THAT(refusal([&, text = text] { read_scenario(scratch.write("bad.json", text)); }), HasSubstr(message));
  }
  scratch.write("land.geojson", std::string(island).substr(0, 150));
  EXPECT_THAT(refusal([&] { read(); }), HasSubstr("land.geojson: "));
}

TEST_F(ScenarioFiles, ByteOrderMarksAndUtf16ReadAlike) {
  const std::string text = situation.dump(1, ' ', true);
  std::string wide = "\xFF\xFE";
  for (const char letter : text) wide += {letter, '\0'};
  for (const std::string& bytes : {"\xEF\xBB\xBF" + text, wide}) {
    EXPECT_EQ(read_scenario(scratch.write("saved.json", bytes)).scenario.title, "Sk\xC3\xA4r");
  }
}

TEST_F(ScenarioFiles, SpeedMayStandAtTheStartOnTheLegOrInItsData) {
  EXPECT_EQ(read().goal.speed_limit_mps, 6 * knot);
  at("/ownShip/waypoints/1/leg/sog") = 5;
  EXPECT_EQ(read().goal.speed_limit_mps, 5 * knot);
  at("/ownShip/waypoints/1/leg/data/sog/value") = 4;
  at("/ownShip/initial").erase("sog");
  EXPECT_EQ(read().goal.speed_limit_mps, 4 * knot);
  EXPECT_EQ(read().start.surge_mps, 4 * knot);
}

TEST_F(ScenarioFiles, ADriftingTargetMovesByCourseAndLiesByHeading) {
  at("/targetShips/0/waypoints").erase(1);
  at("/targetShips/0/initial") = {{"heading", 10}, {"cog", 270}, {"sog", 2}};
  const TargetState state = read().ships.at(0).truth().track.at(0);
  EXPECT_NEAR(state.heading_rad, 10 * degree, 1e-9);
  EXPECT_NEAR(state.velocity_mps.y, -2 * knot, 1e-9);
}

TEST_F(ScenarioFiles, WrittenSettingsAndVesselReadBackUnchanged) {
  at("/searoom/colregs") = json::parse(R"({"head_on_sector_deg": 10, "costs": {"GW": {"active": 1}},
    "thresholds": [{"state": "HO", "ship_type": "tanker", "enter_distance_m": 300}]})");
  const Scenario first = read();
  EXPECT_EQ(first.options.colregs.thresholds.at(0).ship_type, ShipType::tanker);
  at("/searoom") = json::parse(settings_json(first).dump());
  at("/searoom/vessel") = scratch.write("ship.json", vessel_json(lopsided())).filename();
  const Scenario second = read();
  EXPECT_EQ(settings_json(second), settings_json(first));
  EXPECT_EQ(vessel_json(second.vessel), vessel_json(lopsided()));
}

TEST(Frame, IsTrueNearItsOriginAnywhere) {
  for (const GeoPoint origin : {GeoPoint{0, 0}, {80, 179.99}, {-60, -180}}) {
    const Frame frame(origin);
    const GeoPoint there = frame.to_earth({3000, 4000});
    EXPECT_NEAR(distance_between(origin, there), 5000, 0.01);
    EXPECT_LT(distance(frame.to_plane(there), {3000, 4000}), 1e-6);
    EXPECT_NEAR(frame.to_true_heading({3000, 4000}, frame.to_plane_heading(there, 123)), 123, 1e-9);
  }
}

}  // namespace
}  // namespace searoom::test
