#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "cli/program.hpp"

namespace searoom::test {
namespace {

using Told = ProgramTest;

TEST_F(Told, TheCoastersSheetGivesHerStoppingDistance) {
  ASSERT_EQ(searoom("vessel coaster"), 0);
  EXPECT_THAT(said(), testing::ContainsRegex("Stopping distance: [23][0-9][0-9][.0-9]* m"));
}

constexpr const char* short_voyage = R"({
  "ownShip": {"initial": {"heading": 0, "sog": 6}, "static": {"id": 1},
              "waypoints": [{"position": {"lat": 57, "lon": 20}}, {"position": {"lat": 57.006, "lon": 20}}]},
  "targetShips": [{"static": {"id": 2}, "initial": {"sog": 8, "cog": 180},
                   "waypoints": [{"position": {"lat": 57.08, "lon": 20.001}}]}],
  "searoom": {"vessel": "supply", "waters": "open"}})";

TEST_F(Told, AVoyageThatEndsBeforeAMeetingPassesItsOwnScore) {
  scratch.write("a.json", short_voyage);
  ASSERT_EQ(searoom("run a.json --out out"), 0) << said();
  EXPECT_EQ(searoom("score a.json out/trajectory.csv"), 0) << said();
}

TEST_F(Told, ATrackThatLeavesItsChartGetsAWarning) {
  scratch.write("spit.geojson", R"({"type": "FeatureCollection", "bbox": [19.99, 56.99, 20.0011, 57.02], "features": [
    {"type": "Feature", "properties": {}, "geometry": {"type": "Polygon",
     "coordinates": [[[19.99,57.005],[20.001,57.005],[20.001,57.006],[19.99,57.006],[19.99,57.005]]]}}]})");
  ASSERT_EQ(searoom("plan --chart spit.geojson --from 57,20,0 --to 57.012,20 --pass --no-improve --out out"), 0)
      << said();
  EXPECT_THAT(said(), testing::HasSubstr("the track is beyond the extent"));
}

TEST_F(Told, TheSituationOutputNamesARule18MeetingByHowTheShipsLie) {
  const auto named = [&](double course, double speed, double lat, double lon) {
    nlohmann::json situation = nlohmann::json::parse(short_voyage);
    situation["ownShip"]["waypoints"][1]["position"]["lat"] = 57.04;
    situation["targetShips"][0]["initial"] = {{"sog", speed}, {"cog", course}, {"navStatus", "Engaged in fishing"}};
    situation["targetShips"][0]["waypoints"][0]["position"] = {{"lat", lat}, {"lon", lon}};
    scratch.write("a.json", situation.dump());
    EXPECT_EQ(searoom("run a.json --out out --no-improve"), 0) << said();
    const auto output = nlohmann::json::parse(file("out/situation-output.json"));
    return output["systemUnderTest"]["eventData"][0]["targetShips"][0]["encounterType"];
  };
  EXPECT_EQ(named(180, 3, 57.03, 20), "Head-on");
  EXPECT_EQ(named(0, 1, 57.015, 20), "Overtaking give-way");
  EXPECT_EQ(named(90, 6, 57.02, 19.9633), "Crossing give-way");
}

}  // namespace
}  // namespace searoom::test
