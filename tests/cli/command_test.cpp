#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "cli/program.hpp"
#include "io/output_folder.hpp"
#include "searoom/io.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class Command : public ProgramTest {
 protected:
  json situation = json::parse(R"({"version": "0.2.0",
    "ownShip": {"initial": {"sog": 6}, "static": {"id": 1},
                "waypoints": [{"position": {"lat": 0, "lon": 179.999}}, {"position": {"lat": 0, "lon": -179.992}}]},
    "targetShips": [{"static": {"id": 7, "name": "<b>&\u001b[2J"}, "initial": {"sog": 5},
                     "waypoints": [{"position": {"lat": 0, "lon": -179.994}}, {"position": {"lat": 0, "lon": 179.9}}]}],
    "searoom": {"vessel": "supply", "waters": "confined"}})");
};

TEST_F(Command, PlanNeedsNoScenarioAndWritesOneThatRepeatsTheVoyage) {
  scratch.write("land.geojson",
                R"({"type": "Polygon", "coordinates": [[[20,57.004],[20.002,57.004],[20.001,57.005],[20,57.004]]]})");
  scratch.write(
      "ships.csv",
      "MMSI,BaseDateTime,LAT,LON,SOG,COG,VesselName\n230000001,2025-06-15T12:00:00,57.005,19.998,0,0,=1<i>\x1b\n");
  const std::string plan = "plan --chart land.geojson --ais ships.csv --from '57 00N, 20 00E, 0' --out a/b --to ";
  ASSERT_EQ(searoom(plan + "57.009,20.001,0 --fixed-time"), 0) << said();
  EXPECT_THAT(said(), HasSubstr("the recorded traffic ends at 0:00"));
  EXPECT_THAT(file("a/b/track.svg"), HasSubstr("=1&#60;i&#62;?"));
  EXPECT_THAT(file("a/b/route.gpx"), HasSubstr("<time>2025-06-15T12:00:00Z</time>"));
  const std::string sailed = file("a/b/trajectory.csv");
  ASSERT_EQ(searoom("run a/b/scenario.json --out again"), 0) << said();
  EXPECT_EQ(file("again/trajectory.csv"), sailed);
  EXPECT_EQ(searoom("plan --chart land.geojson --route a/b/route.rtz --out c"), 0) << said();

  EXPECT_EQ(searoom("plan --route a/b/route.rtz --out a/b"), 2);
  EXPECT_THAT(said(), HasSubstr("would replace"));
  EXPECT_EQ(searoom(plan + "57.009,20.001,0 --vessel a/b/vessel.json"), 2);
  EXPECT_THAT(said(), HasSubstr("would replace"));
  EXPECT_EQ(searoom(plan + "57.009,20.001 --wind 270,8"), 2);
  EXPECT_THAT(said(), HasSubstr("the speed in --wind M/S,FROM is 270"));
  EXPECT_EQ(searoom(plan + "20.001,57.009"), 2);
  EXPECT_THAT(said(), HasSubstr("swapped"));
  EXPECT_EQ(searoom(plan + "57.0043,20.001"), 2);
  EXPECT_THAT(said(), HasSubstr("is on land"));
  EXPECT_EQ(file("a/b/trajectory.csv"), sailed);

  ASSERT_EQ(searoom("chart land.geojson --out d"), 0) << said();
  EXPECT_EQ(json::parse(file("d/no-go.geojson"))["features"][0]["properties"]["kind"], "land");
}

TEST_F(Command, PlanWritesItsWatersAndVisibilityIntoTheScenario) {
  const std::string plan = "plan --from 57,20,0 --to 57.009,20 --start-speed 6 --pass --no-improve --out a ";
  const auto setup_with = [&](const std::string& flags) {
    EXPECT_EQ(searoom(plan + flags), 0) << said();
    return read_setup(scratch.path() / "a/scenario.json");
  };
  const ScenarioSetup foggy = setup_with("--waters confined --visibility 0.5");
  EXPECT_EQ(foggy.options.waters, Waters::confined);
  EXPECT_EQ(foggy.weather.visibility_m, 926);
  EXPECT_EQ(setup_with("--waters by_room").options.waters, Waters::by_room);
  EXPECT_EQ(setup_with("--open").options.waters, Waters::open);
  EXPECT_FALSE(setup_with("").weather.visibility_m);
  EXPECT_FALSE(json::parse(file("a/scenario.json"))["searoom"].contains("waters"));

  for (const auto& [flags, cause] : {std::pair{"--waters narrow", "by_room"},
                                     {"--open --waters confined", "excludes"},
                                     {"--visibility -1", "--visibility"},
                                     {"--visibility nan", "--visibility"}}) {
    EXPECT_EQ(searoom(plan + flags), 2) << flags;
    EXPECT_THAT(said(), HasSubstr(cause));
  }
}

TEST_F(Command, ScoreTakesShipsThatReactFromTheResult) {
  situation["searoom"]["targets"] = json::parse(R"([{"id": 7, "behaviour": "keeps_rules"}])");
  situation["targetShips"][0]["waypoints"][1]["position"]["lon"] = 179.99;
  scratch.write("a.json", situation.dump());
  ASSERT_EQ(searoom("run a.json --out out"), 0) << said();
  searoom("score a.json out/trajectory.csv --json");
  EXPECT_EQ(json::parse(said())["findings"], json::parse(file("out/summary.json"))["score"]["findings"]);
}

TEST_F(Command, CampaignVoyagesRepeatFromTheirFiles) {
  ASSERT_EQ(searoom("campaign --seed 1 --first 9 --count 2 --out c --keep"), 0) << said();
  EXPECT_EQ(json::parse(file("c/campaign.json"))["totals"]["arrived"], 2);
  EXPECT_EQ(file("c/failures/voyage-1-0009.json"), "absent");
  ASSERT_EQ(searoom("run c/passes/voyage-1-0009.json --out again"), 0) << said();
  EXPECT_EQ(file("again/trajectory.csv"), file("c/passes/voyage-1-0009/trajectory.csv"));
}

TEST_F(Command, RunWritesTheResultAndASummary) {
  scratch.write("a.json", situation.dump());
  ASSERT_EQ(searoom("run a.json --out out"), 0) << said();
  EXPECT_THAT(said(), HasSubstr("Arrived after"));
  EXPECT_THAT(said(), Not(HasSubstr("\x1b")));
  EXPECT_THAT(file("out/trajectory.csv"),
              StartsWith("time_s,lat,lon,heading_deg,surge_mps,sway_mps,yaw_rate_dps,thruster1_deg,thruster2_deg,"
                         "thruster1_rps,thruster2_rps,colregs\n0.000000,0.00000000,179.99900000,90.000000,3.08666"));
  EXPECT_THAT(file("out/traffic.csv"), HasSubstr("\n0.000000,7,0.00000000,-179.99400000,270.000000,50,10\n"));
  EXPECT_THAT(file("out/track.svg"), HasSubstr("&#60;b&#62;&#38;"));
  EXPECT_EQ(json::parse(file("out/vessel.json"))["max_speed_kn"], 6);
  const json summary = json::parse(file("out/summary.json"));
  EXPECT_EQ(summary["status"], "arrived");
  EXPECT_EQ(summary["encounters"][0]["state"], "HO");
  EXPECT_EQ(summary["encounters"][0]["target"], 7);
  for (const char* key : {"duration_s", "running_cost", "impulse_mns", "first_plan_s"})
    EXPECT_GT(summary[key], 0) << key;
}

TEST_F(Command, BadInputExitsWithTwoAndLeavesAnEarlierResult) {
  std::filesystem::create_directory(scratch.path() / "out");
  scratch.write("out/summary.json", "earlier");
  situation["searoom"]["foresight"] = -1;
  scratch.write("a.json", situation.dump());
  EXPECT_EQ(searoom("run a.json --out out"), 2);
  EXPECT_EQ(said(), "searoom: a.json: searoom.foresight is -1; expected a number from 0 to 1e+06\n");
  EXPECT_EQ(file("out/summary.json"), "earlier");
  EXPECT_EQ(searoom("run a.json --out a.json"), 2);
  EXPECT_EQ(searoom("run a.json --out out --solver magic"), 2);
  EXPECT_EQ(searoom("run a.json"), 2);
}

TEST_F(Command, NoRouteExitsWithOneAndStillWritesTheFiles) {
  scratch.write("wall.geojson", R"({"type": "LineString", "coordinates":
    [[-179.994,-0.002],[-179.99,-0.002],[-179.99,0.002],[-179.994,0.002],[-179.994,-0.002]]})");
  situation["searoom"]["chart"] = "wall.geojson";
  situation.erase("targetShips");
  scratch.write("a.json", situation.dump());
  EXPECT_EQ(searoom("run a.json --out out"), 1);
  EXPECT_THAT(said(), HasSubstr("Did not arrive: no water"));
  EXPECT_EQ(json::parse(file("out/summary.json"))["status"], "no_route");
}

TEST_F(Command, ScoreJudgesOurOwnTrackAndAnother) {
  scratch.write("a.json", situation.dump());
  ASSERT_EQ(searoom("run a.json --out out"), 0);
  EXPECT_THAT(said(), HasSubstr("head-on (Rule 14)"));
  EXPECT_EQ(json::parse(file("out/summary.json"))["decisions"][0]["rule"], 14);
  EXPECT_EQ(searoom("score a.json out/trajectory.csv"), 0) << said();
  scratch.write("straight.csv", "time,lat,lon\n0,0,179.999\n325,0,-179.992\n");
  EXPECT_EQ(searoom("score a.json straight.csv"), 1);
  EXPECT_THAT(said(), HasSubstr("FAIL Rule 8(d)"));
  EXPECT_EQ(searoom("score a.json straight.csv --json"), 1);
  EXPECT_EQ(json::parse(said())["passed"], false);
  EXPECT_EQ(searoom("score a.json none.csv"), 2);
}

TEST_F(Command, BatchGoesOnAfterAFailureAndResumes) {
  std::filesystem::create_directories(scratch.path() / "in/below");
  situation["title"] = "=1+1, \"a\"";
  scratch.write("in/a.json", situation.dump());
  scratch.write("in/below/a.json", situation.dump());
  scratch.write("in/broken.json", "{");
  scratch.write("in/vessel.json", R"({"name": "no scenario"})");
  EXPECT_EQ(searoom("batch in --out in/out"), 1);
  EXPECT_THAT(said(), HasSubstr("2 of 3 voyages passed"));
  EXPECT_THAT(file("in/out/batch.csv"), HasSubstr(R"("a-2","in/below/a.json","'=1+1, ""a""",true,"arrived")"));
  EXPECT_EQ(json::parse(file("in/out/batch.json"))["voyages"][2]["status"], "bad_input");

  std::filesystem::remove(scratch.path() / "in/broken.json");
  std::filesystem::remove(scratch.path() / "in/out/a-2/row.json");
  EXPECT_EQ(searoom("batch in --out in/out --jobs 1"), 0);
  EXPECT_THAT(said(), StartsWith("[1/2] pass a (from before)\n[2/2] pass a-2\n"));
  EXPECT_EQ(searoom("batch in --out in/out --no-improve"), 0);
  EXPECT_THAT(said(), Not(HasSubstr("from before")));
}

TEST_F(Command, VesselShowsWhatTheShipCanDo) {
  EXPECT_EQ(searoom("vessel supply"), 0);
  EXPECT_THAT(said(), testing::ContainsRegex("Turning circle: [0-9.]+ m across"));
  EXPECT_THAT(said(), HasSubstr("Stopping distance: 14"));
  EXPECT_THAT(said(), HasSubstr("brisk"));
  EXPECT_EQ(searoom("vessel --length 40 --speed 12 --json"), 0);
  scratch.write("mine.json", said());
  EXPECT_EQ(searoom("vessel mine.json --open"), 0);
  EXPECT_THAT(said(), StartsWith("estimate for 40 m at 12 kn"));
  EXPECT_EQ(searoom("vessel yacht"), 2);
}

TEST_F(Command, FilesAreWrittenAllOrNone) {
  scratch.write("first", "earlier");
  std::filesystem::create_directory(scratch.path() / "second");
  EXPECT_THROW(write_together(scratch.path(), {{"first", "new"}, {"second", "new"}}), std::runtime_error);
  EXPECT_EQ(file("first"), "earlier");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 2);
}

}  // namespace
}  // namespace searoom::test
