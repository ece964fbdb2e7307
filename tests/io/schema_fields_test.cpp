// The fields of DNV's schema that bear on safety: each is used, or a warning says that it is not.

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "io/scenario_file.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

class SchemaFields : public testing::Test {
 protected:
  [[nodiscard]] ScenarioFile read() const { return read_scenario(situation.dump(), "voyage.json", scratch.path()); }
  nlohmann::json& at(const char* pointer) { return situation[nlohmann::json::json_pointer(pointer)]; }
  [[nodiscard]] Vec2 target_centre() const { return read().scenario.ships.at(0).at(0).value_or(Fix{}).position; }

  Scratch scratch;
  nlohmann::json situation = nlohmann::json::parse(R"({
    "ownShip": {"initial": {"heading": 0, "sog": 0}, "static": {"id": 1},
                "waypoints": [{"position": {"lat": 57, "lon": 20}},
                              {"position": {"lat": 57.01, "lon": 20}, "leg": {"sog": 6}}]},
    "targetShips": [{"static": {"id": 2}, "waypoints": [{"position": {"lat": 57.02, "lon": 20}},
                                                        {"position": {"lat": 57.05, "lon": 20}, "leg": {"sog": 4}}]}],
    "searoom": {"vessel": "supply"}})");
};

TEST_F(SchemaFields, OwnDraughtAndHeightComeBeforeTheVessels) {
  at("/ownShip/static/dimensions") = {{"draught", 10.5}, {"height", 46}};
  EXPECT_EQ(read().scenario.vessel.draught_m, 10.5);
  EXPECT_EQ(read().height_m, 46);
  at("/ownShip/static/dimensions/draught") = 0;
  EXPECT_EQ(read().scenario.vessel.draught_m, supply().draught_m);
}

TEST_F(SchemaFields, OwnReferencePointLiesAtTheStartAndAtTheBerth) {
  at("/searoom/goal") = {{"heading", 90}, {"sog", 0}};
  const Vec2 berth = read().scenario.goal.position_m;
  at("/ownShip/static/dimensions") = {{"a", 70}, {"b", 15}, {"c", 6}, {"d", 14}};
  const Scenario scenario = read().scenario;
  EXPECT_LT(distance(scenario.start.position_m, {27.5, 4}), 1e-6);
  EXPECT_LT(distance(scenario.goal.position_m, berth + Vec2{-4, 27.5}), 1e-3);
}

TEST_F(SchemaFields, ATargetWhoseAntennaIsNotPlacedIsCentred) {
  const Vec2 position = target_centre();
  at("/targetShips/0/static/dimensions") = {{"a", 0}, {"b", 180}, {"c", 0}, {"d", 28}};
  EXPECT_LT(distance(target_centre(), position), 1e-6);
  EXPECT_EQ(read().scenario.ships.at(0).truth().length_m, 180);
  at("/targetShips/0/static/dimensions") = {{"a", 0}, {"b", 180}, {"c", 14}, {"d", 14}};
  EXPECT_LT(distance(target_centre(), position - Vec2{90, 0}), 1e-3);
}

TEST_F(SchemaFields, AClassBYachtHasHerPrivilegeUnlessHerStatusIsGiven) {
  at("/targetShips/0/static/shipType") = "Sailing";
  at("/targetShips/0/static/stationType") = "Class B CS shipborne";
  EXPECT_EQ(read().scenario.ships.at(0).truth().status, NavStatus::sailing);
  at("/targetShips/0/initial/navStatus") = "Under way using engine";
  EXPECT_EQ(read().scenario.ships.at(0).truth().status, NavStatus::under_way);
}

TEST_F(SchemaFields, TheMostSpeedAndFogAreUsed) {
  at("/ownShip/static/sogMax") = 4;
  at("/environment/conditions") = "Foggy";
  EXPECT_EQ(read().scenario.goal.speed_limit_mps, 4 * knot);
  EXPECT_EQ(read().scenario.visibility_m, 1000);
}

TEST_F(SchemaFields, EachThatIsNotUsedGivesAWarning) {
  EXPECT_THAT(read().warnings, testing::IsEmpty());
  const nlohmann::json plain = situation;
  for (const auto& [pointer, value, named] : std::vector<std::tuple<const char*, nlohmann::json, const char*>>{
           {"/ownShip/initial/navStatus", "Engaged in fishing", "navStatus is ignored"},
           {"/ownShip/static/initDelay", 60, "initDelay is ignored"},
           {"/ownShip/static/sogMin", 3, "sogMin is ignored"},
           {"/ownShip/static/dimensions/length", 200, "length and width are ignored"},
           {"/ownShip/waypoints/1/turnRadius", 0.5, "turnRadius is ignored"},
           {"/targetShips/0/static/pathType", "bezier", "pathType is ignored"},
           {"/targetShips/0/waypoints/1/leg/data/heading/value", 20, "heading is ignored"},
           {"/targetShips/0/waypoints/1/leg/data/sog/interpEnd", 0.2, "interpEnd is ignored"},
           {"/environment/conditions", "Snowy", "conditions is ignored"},
           {"/environment/conditions", "fog", "conditions is ignored"},
           {"/environment/significantWaveHeight", 2, "waves are not simulated"}}) {
    situation = plain;
    at(pointer) = value;
    EXPECT_THAT(read().warnings, testing::ElementsAre(testing::HasSubstr(named))) << pointer;
  }
}

}  // namespace
}  // namespace searoom::test
