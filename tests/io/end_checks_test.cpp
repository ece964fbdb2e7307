#include <nlohmann/json.hpp>
#include <regex>

#include "io/chart/enc_fixture.hpp"
#include "io/scenario_file.hpp"

namespace searoom::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// The supply vessel sails north through a cell, from 20 by 50 to 80.
class EndChecks : public EncFolder {
 protected:
  std::string said() {
    return refusal([&] { read_scenario(scratch.write("voyage.json", voyage.dump())); });
  }
  nlohmann::json& position(int waypoint) { return voyage["ownShip"]["waypoints"][waypoint]["position"]; }

  /// Moves a waypoint to where the refusal advises, and gives how far that is said to be.
  double follow_advice(int waypoint) {
    const std::string message = said();
    std::smatch advice;
    if (!std::regex_search(message, advice, std::regex(R"(would do is (\S+),(\S+), (\d+) m away)"))) return infinity;
    position(waypoint) = {{"lat", std::stod(advice[1])}, {"lon", std::stod(advice[2])}};
    return std::stod(advice[3]);
  }

  nlohmann::json voyage = nlohmann::json::parse(R"({
    "ownShip": {"initial": {"heading": 0, "sog": 6}, "static": {"id": 1},
                "waypoints": [{"position": {"lat": 0.002, "lon": 0.005}}, {"position": {"lat": 0.005, "lon": 0.005}},
                              {"position": {"lat": 0.008, "lon": 0.005}}]},
    "searoom": {"vessel": "supply", "chart": "XX5TEST1.000", "goal": {"sog": 0},
                "depths": {"draught_m": 7.3, "under_keel_m": 0.9, "tide_m": 0.5, "air_draught_m": 25}}})");
};

TEST_F(EndChecks, AShallowStartGetsTheChartedDepthBesideTheDepthNeeded) {
  write(deep_cell().add(Enc::depth_area, square_at(5, 25, 30), {{Enc::least_depth, "3.6"}}));
  EXPECT_THAT(
      said(),
      AllOf(HasSubstr("the start is in water that is too shallow: depth area with a charted depth of 3.6 m"),
            HasSubstr("needs 7.7 m (7.3 m of draught, 0.9 m under the keel, 0.5 m of tide)"), HasSubstr("XX5TEST1")));
  // The bank ends 56 m to the east, and she is 20 m wide.
  EXPECT_NEAR(follow_advice(0), 70, 5);
  EXPECT_EQ(said(), "");
}

TEST_F(EndChecks, OwnDraughtAndHeightAreWhatSheNeeds) {
  voyage["searoom"].erase("depths");
  voyage["ownShip"]["static"]["dimensions"] = {{"draught", 10.5}, {"height", 46}};
  write(deep_cell().add(Enc::depth_area, square_at(5, 25, 30), {{Enc::least_depth, "9"}}));
  EXPECT_THAT(said(), HasSubstr("10.5 m of draught"));
  write(deep_cell().add(Enc::bridge, {{80, 0}, {80, 100}}, {{Enc::clearance, "33"}}));
  EXPECT_THAT(said(), HasSubstr("her air draught is 46 m"));
}

TEST_F(EndChecks, AnObjectUnderTheHullIsNamed) {
  write(deep_cell().add(Enc::wreck, {{22, 50}}, {{Enc::name, "Alma"}, {Enc::sounding, "2.1"}}));
  EXPECT_THAT(said(), HasSubstr("the start puts the hull on a hazard: wreck \"Alma\" with a charted depth of 2.1 m"));
  EXPECT_LT(follow_advice(0), 20);
  EXPECT_EQ(said(), "");
  write(deep_cell().add(Enc::light, {{80, 50}}).add(Enc::buoy, {{80, 50}}, {{Enc::name, "No 4"}}));
  EXPECT_THAT(said(), HasSubstr("the berth (the goal) puts the hull on a hazard: lateral buoy \"No 4\""));
  write(deep_cell().add(Enc::bridge, {{80, 0}, {80, 100}}, {{Enc::clearance, "12"}}));
  EXPECT_THAT(said(), HasSubstr("clearance of 12 m above mean high water, where her air draught is 25 m"));
  EXPECT_LT(follow_advice(2), 20);
  EXPECT_EQ(said(), "");
}

TEST_F(EndChecks, AWaypointFarInlandNamesTheLand) {
  write(Enc(1, 0, 10000)
            .sea({0, -100}, {300, 200}, "30")
            .add(Enc::land_area, square_at(100, 0, 100), {{Enc::name, "Holm"}}));
  position(1)["lat"] = 0.015;
  EXPECT_THAT(said(), HasSubstr("the waypoint is on land, too far in to be passed: land area \"Holm\""));
  EXPECT_NEAR(follow_advice(1), 570, 15);
  EXPECT_EQ(said(), "");
}

TEST_F(EndChecks, ItIsSaidIfNoPlaceWouldDo) {
  write(Enc(1, 0, 10000).add(Enc::coverage, square_at(0, 0, 100), {{Enc::coverage_kind, "1"}}));
  EXPECT_THAT(said(), AllOf(HasSubstr("no charted depth, where she needs 7.7 m"), HasSubstr("No place within 20 km")));
}

TEST_F(EndChecks, AChartOfLandGetsTheNearestPlaceToo) {
  scratch.write("land.geojson",
                R"({"type": "Polygon", "coordinates": [[[0,0.007],[0.1,0.007],[0.1,0.1],[0,0.1],[0,0.007]]]})");
  voyage["searoom"]["chart"] = "land.geojson";
  voyage["searoom"]["goal"]["heading"] = 0;
  EXPECT_THAT(said(), HasSubstr("the berth (the goal) is on land. The nearest place"));
  // The shore is 111 m to the south, and her bow is 43 m ahead of her centre.
  EXPECT_NEAR(follow_advice(2), 158, 6);
  EXPECT_EQ(said(), "");
}

}  // namespace
}  // namespace searoom::test
