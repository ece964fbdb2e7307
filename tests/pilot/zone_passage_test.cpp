// Whole voyages among lanes, fairways, limits and marks.

#include <gmock/gmock.h>

#include "drawn_zones.hpp"
#include "model/dynamics.hpp"
#include "sim/simulator.hpp"
#include "world/following.hpp"

namespace searoom::test {
namespace {

/// Her states while she is between two northings, of which there must be some.
std::vector<State> sailed_between(const Voyage& voyage, double south, double north) {
  EXPECT_EQ(voyage.ending, Ending::arrived) << voyage.reason;
  std::vector<State> states;
  for (const TimedState& at : voyage.sailed) {
    if (at.state.position_m.x >= south && at.state.position_m.x <= north) states.push_back(at.state);
  }
  EXPECT_FALSE(states.empty());
  return states;
}

TEST(ZonePassage, SheCrossesASchemeWithHerHeadingSquareInAStreamToo) {
  for (const double stream : {0.0, 0.8}) {
    Scenario scenario = passage_among(scheme_ahead(), {2800, 2000});
    scenario.conditions.weather.current_mps = {0, stream};
    for (const State& state : sailed_between(sail(scenario, store()), 900, 1900))
      ASSERT_LT(std::abs(wrap(state.heading_rad)), 13 * degree) << stream << " at " << state.position_m.x;
  }
}

TEST(ZonePassage, AfterGivingWaySheCrossesSquareFromWhereSheThenIs) {
  const std::vector zones{lane_over({4000, -9000}, {5500, 9000}, 90), lane_over({5500, -9000}, {7000, 9000}, 270)};
  Scenario scenario = passage_among(zones, {7500, 0});
  scenario.ships.emplace_back("ship", target_at({2800, 2800}, 270, full_speed));
  for (const State& state : sailed_between(sail(scenario, store()), 4500, 6800))
    ASSERT_LT(std::abs(wrap(state.heading_rad)), 13 * degree) << state.position_m.x;
}

TEST(ZonePassage, SheKeepsOffALaneThatSheMustGoAgainst) {
  const Scenario scenario = passage_among({lane_over({-500, -1500}, {4000, -400}, 180)}, {3000, -1000});
  for (const State& state : sailed_between(sail(scenario, store()), 0, 2000)) ASSERT_GT(state.position_m.y, -200);
}

TEST(ZonePassage, SheTakesTheLaneThatGoesHerWay) {
  const std::vector zones{lane_over({1500, -300}, {4000, 300}, 180), lane_over({1500, 400}, {4000, 1000}, 0),
                          zone_over(ZoneKind::separation, {1500, 300}, {4000, 400})};
  for (const State& state : sailed_between(sail(passage_among(zones, {5500, 0}), store()), 1500, 4000))
    ASSERT_NEAR(state.position_m.y, 700, 300) << state.position_m.x;
}

TEST(ZonePassage, SheCrossesToTheStarboardSideOfAFairway) {
  const Scenario scenario = passage_among({zone_over(ZoneKind::fairway, {-200, -80}, {3200, 220})}, {3000, 0});
  for (const State& state : sailed_between(sail(scenario, store()), 900, 2100))
    ASSERT_NEAR(state.position_m.y, 135, 65) << state.position_m.x;
}

TEST(ZonePassage, SheEdgesOverForAShipInTheFairwayAndPassesPortToPort) {
  Scenario scenario = passage_among({zone_over(ZoneKind::fairway, {-500, -220}, {5000, 80})}, {4000, 0});
  scenario.chart.areas = {block({-500, -900}, {5000, -400}), block({-500, 260}, {5000, 900})};
  scenario.ships.emplace_back("ship", target_at({4000, -110}, 180, full_speed));
  const Voyage voyage = sail(scenario, store());
  for (const State& state : sailed_between(voyage, 1900, 2050)) ASSERT_NEAR(state.position_m.y, 50, 30);
  EXPECT_TRUE(voyage.alarms.empty());
}

TEST(ZonePassage, SheGoesThroughTheGateOfTwoMarks) {
  const std::vector<Zone> marks{{ZoneKind::port_mark, {{1500, 150}}}, {ZoneKind::starboard_mark, {{1500, 400}}}};
  for (const State& state : sailed_between(sail(passage_among(marks, {3000, 0}), store()), 1490, 1510))
    EXPECT_NEAR(state.position_m.y, 275, 100);
}

TEST(ZonePassage, AnAreaToBeAvoidedIsWorthADetourButNoWall) {
  const auto farthest_off = [](double half_width) {
    const Zone zone = zone_over(ZoneKind::avoid, {1000, -half_width}, {1400, half_width});
    return std::abs(sailed_between(sail(passage_among({zone}, {2400, 0}), store()), 1190, 1210).at(0).position_m.y);
  };
  EXPECT_GT(farthest_off(300), 350);
  EXPECT_LT(farthest_off(8000), 300);
}

TEST(ZonePassage, AGoalInAClosedAreaIsRefused) {
  Planner planner(supply(), {.zones = {zone_over(ZoneKind::keep_out, {900, -200}, {1100, 200})}}, {}, store());
  EXPECT_THAT(refusal([&] { planner.set_goal({{1000, 0}}); }), testing::HasSubstr("is in the closed area"));
}

TEST(ZonePassage, ABoatKeepsWellClearAheadOfAShipInALane) {
  Scenario scenario = passage_among({lane_over({300, -9000}, {700, 9000}, 90)}, {1000, 0});
  scenario.vessel = builtin_vessel("usv");
  scenario.start = steady_state(scenario.vessel, {}, 0, 1.5);
  scenario.goal.speed_limit_mps = 1.5;
  // She comes from port, so without the lane the boat would stand on.
  scenario.ships.emplace_back("ship", target_at({500, -2000}, 90, 5));
  const Voyage voyage = sail(scenario, store());
  const auto crossing = std::ranges::find_if(voyage.sailed, [](const auto& at) { return at.state.position_m.x > 500; });
  ASSERT_NE(crossing, voyage.sailed.end());
  EXPECT_GT(-2000 + 5 * crossing->time_s, crossing->state.position_m.y) << "She crossed ahead";
}

TEST(Following, AShipInALaneIsPredictedRoundItsBend) {
  const Zone onwards{.kind = ZoneKind::lane,
                     .outline = {{2000, -300}, {5000, 2700}, {5000, 3300}, {2000, 300}},
                     .direction_rad = 45 * degree};
  const Shore sea{Chart{}};
  const ZoneMap map({lane_over({0, -300}, {2000, 300}, 0), onwards}, sea);
  const Following following = following_of({0, {500, 0}, {5, 0}, 0}, map);
  ASSERT_EQ(following.turns.size(), 1U);
  EXPECT_NEAR(following.turns.front().time_s, 300, 2);
  EXPECT_NEAR(bearing_of(following.turns.front().velocity_mps), 45 * degree, 1e-9);
  EXPECT_EQ(following_of({0, {500, 0}, {0, 5}, pi / 2}, map).follows, Follows::nothing);
}

}  // namespace
}  // namespace searoom::test
