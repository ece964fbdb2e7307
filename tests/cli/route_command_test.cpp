#include <nlohmann/json.hpp>

#include "cli/program.hpp"
#include "io/frame.hpp"

namespace searoom::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

using RouteCommand = ProgramTest;

constexpr const char* ocean_rtz = R"(<route version="1.2"><routeInfo routeName="a"/><waypoints>
  <defaultWaypoint><leg portsideXTD="0.1" starboardXTD="0.2"/></defaultWaypoint>
  <waypoint id="1"><position lat="35" lon="141"/></waypoint><waypoint id="2"><position lat="35" lon="142"/></waypoint>
  <waypoint id="3"><position lat="37" lon="-123"/><leg geometryType="Orthodrome"/></waypoint></waypoints></route>)";

TEST_F(RouteCommand, ADryRunPrintsTheLegsAsTheRouteGivesThem) {
  scratch.write("a.rtz", ocean_rtz);
  const auto leg = [&](int number) { return json::parse(said())["ownShip"]["waypoints"][number]["leg"]; };
  ASSERT_EQ(searoom("plan --route a.rtz --dry-run"), 0) << said();
  EXPECT_EQ(leg(1), json::parse(R"({"sog": 6, "geometryType": "Loxodrome", "portsideXtd": 0.1, "starboardXtd": 0.2})"));
  EXPECT_FALSE(leg(2).contains("geometryType"));
  EXPECT_FALSE(exists(scratch.path() / "voyage"));

  ASSERT_EQ(searoom("plan --route a.rtz --cross-track 30 --dry-run"), 0) << said();
  EXPECT_FALSE(leg(1).contains("portsideXtd"));
  EXPECT_EQ(json::parse(said())["searoom"]["cross_track_m"], 30);
  for (const std::string bad : {"0", "-1", "nan", "wide"}) {
    EXPECT_EQ(searoom("plan --route a.rtz --dry-run --cross-track " + bad), 2);
    EXPECT_THAT(said(), HasSubstr("--cross-track"));
  }
}

TEST_F(RouteCommand, ARecordedTrackOverThe180thMeridianIsSailedAsALine) {
  const Frame frame({-17, 179.998});
  Chance chance(1);
  std::string gpx = "<gpx><trk><trkseg>";
  constexpr int points = 10'000;
  for (int k = 0; k < points; ++k) {
    const double east = 600.0 * k / points;
    const GeoPoint point = frame.to_earth(Vec2{40 * std::sin(east / 60), east} + chance.point(2));
    gpx += fmt::format(R"(<trkpt lat="{:.7f}" lon="{:.7f}"/>)", point.lat, point.lon);
  }
  scratch.write("a.gpx", gpx + "</trkseg></trk></gpx>");
  ASSERT_EQ(searoom("plan --route a.gpx --vessel usv --cross-track 3 --pass --out out"), 0) << said();
  EXPECT_THAT(said(), HasSubstr("The track's 10000 points"));
  const json summary = json::parse(file("out/summary.json"));
  EXPECT_TRUE(summary["score"]["passed"]) << said();
  // The curve itself is 664 m long.
  EXPECT_NEAR(summary["distance_m"].get<double>(), 664, 15);
  EXPECT_EQ(summary["cross_track"]["missed_m"], 0);
}

TEST_F(RouteCommand, TheLineThatARockTakesIsToldInEveryOutput) {
  scratch.write("rock.geojson", R"({"type": "Polygon", "bbox": [19.9, 56.9, 20.1, 57.1],
    "coordinates": [[[19.9998,57.0013],[20.0002,57.0013],[20.0002,57.0015],[19.9998,57.0015],[19.9998,57.0013]]]})");
  ASSERT_EQ(searoom("plan --chart rock.geojson --from 57,20,0 --to 57.003,20 --vessel usv --cross-track 2 --out out"),
            0)
      << said();
  EXPECT_THAT(said(), HasSubstr("Missed leg 1 from"));
  const json record = json::parse(file("out/summary.json"))["cross_track"];
  ASSERT_EQ(record["missed"].size(), 1);
  // The rock lies from 145 to 167 m along the leg, and 12 m to either side.
  EXPECT_LT(record["missed"][0]["from_m"], 145);
  EXPECT_GT(record["missed"][0]["to_m"], 167);
  EXPECT_GT(record["most_m"], 12);
  EXPECT_THAT(file("out/track.svg"), HasSubstr("in 1 stretch"));
  EXPECT_THAT(file("out/report.html"), HasSubstr("Missed leg 1 from"));
  searoom("score out/scenario.json out/trajectory.csv --json");
  EXPECT_NEAR(json::parse(said())["cross_track"]["missed_m"].get<double>(), record["missed_m"].get<double>(), 1.6);
}

}  // namespace
}  // namespace searoom::test
