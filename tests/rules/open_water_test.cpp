#include <gmock/gmock.h>

#include "model/builtin.hpp"
#include "model/trajectory.hpp"
#include "score/decisions.hpp"
#include "score/score.hpp"
#include "sim/simulator.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

/// Sails, and expects a voyage without fault.
Voyage sail_well(const Scenario& scenario) {
  Voyage voyage = sail(scenario, store());
  EXPECT_EQ(voyage.ending, Ending::arrived) << voyage.reason;
  for (const Finding& finding : score(scenario, Track(voyage.sailed)).findings) {
    EXPECT_TRUE(finding.holds) << finding.check << ": " << finding.figure;
  }
  return voyage;
}

Decision only_decision(const Scenario& scenario) {
  const std::vector<Decision> decisions = decisions_in(scenario, sail_well(scenario));
  EXPECT_EQ(decisions.size(), 1);
  return decisions.at(0);
}

TEST(OpenWater, HeadOnIsOneBoldEarlyTurnHeldUntilPast) {
  const Scenario scenario = sea_passage(colliding(180, 5));
  const Voyage voyage = sail_well(scenario);
  const std::vector<Action> actions = actions_in(voyage.sailed, scenario.vessel.max_speed_mps);
  ASSERT_THAT(actions.size(), testing::AllOf(testing::Ge(2), testing::Le(3)));
  EXPECT_LT(actions[0].time_s, 30);
  EXPECT_GT(actions[0].turn, 30 * degree);
  const double passed = voyage.passings.at(0).time_s;
  EXPECT_GT(state_at(scenario.vessel, voyage.sailed, passed - 150).heading_rad, -5 * degree);
  EXPECT_LT(voyage.sailed.back().state.heading_rad, -5 * degree);
}

TEST(OpenWater, GivesWayAsternOfAShipFromStarboard) {
  const Decision decision = only_decision(sea_passage(colliding(270, 5)));
  EXPECT_EQ(decision.meeting.meeting, Meeting::crossing_give_way);
  EXPECT_LT(decision.aspect.x, 0);
}

TEST(OpenWater, StandsOnFirstAndThenActsButNotToPort) {
  const Decision decision = only_decision(sea_passage(colliding(90, 5)));
  EXPECT_EQ(decision.meeting.meeting, Meeting::crossing_stand_on);
  EXPECT_GT(decision.actions.at(0).time_s, 900 - 490);
  EXPECT_GE(decision.actions.at(0).turn, 0);
}

TEST(OpenWater, ANimbleBoatDoesNotDartToPortBetweenTwoLooks) {
  Scenario scenario = sea_passage(colliding(80, 3));
  scenario.vessel = scaled_vessel(15, std::nullopt, 5);
  scenario.start = steady_state(scenario.vessel, {}, 0, 5);
  EXPECT_GE(only_decision(scenario).actions.at(0).turn, 0);
}

TEST(OpenWater, KeepsClearOfAFishingShipEvenFromPort) {
  Target fishing = colliding(90, 3);
  fishing.status = NavStatus::fishing;
  const Decision decision = only_decision(sea_passage(fishing));
  EXPECT_EQ(decision.meeting.meeting, Meeting::hampered);
  EXPECT_GT(decision.distance_m, 7.5 * 122);
}

TEST(OpenWater, AShipAtAnchorIsOnlyAnObstacle) {
  Target anchored = colliding(45, 0);
  anchored.status = NavStatus::at_anchor;
  const Voyage voyage = sail_well(sea_passage(anchored));
  EXPECT_TRUE(voyage.meetings.empty());
  EXPECT_GT(voyage.passings.at(0).hull_gap_m, 100);
}

TEST(OpenWater, GivingWayToOneComesBeforeStandingOnForAnother) {
  Scenario scenario = sea_passage(colliding(90, 5));
  Target second = colliding(180, 4);
  second.id = 3;
  scenario.ships.emplace_back("second", second);
  EXPECT_LT(actions_in(sail_well(scenario).sailed, scenario.vessel.max_speed_mps).at(0).time_s, 30);
}

TEST(OpenWater, StandingOnMeansKeepingToTheRoute) {
  Scenario scenario = sea_passage(colliding(90, 5, 1900));
  scenario.goal.via = {{{2500, 0}}};
  scenario.goal.position_m = {5500, 3000};
  const Voyage voyage = sail_well(scenario);
  ASSERT_EQ(voyage.meetings.at(0).meeting, Meeting::crossing_stand_on);
  EXPECT_LT(end_time(voyage.sailed), 1.03 * direct_passage(scenario));
}

TEST(OpenWater, ABoatAndAGiantKeepTheRulesToo) {
  for (const auto& [length, speed] : {std::pair{2.0, 2.0}, {400.0, 9.0}}) {
    Scenario scenario = sea_passage(target_at({900 * (speed + 4), 0}, 180, 4));
    scenario.vessel = scaled_vessel(length, std::nullopt, speed);
    scenario.start = steady_state(scenario.vessel, {}, 0, speed);
    scenario.goal = {.position_m = {1800 * speed, 0}, .speed_limit_mps = speed};
    EXPECT_EQ(only_decision(scenario).meeting.meeting, Meeting::head_on);
  }
}

TEST(AnyShip, RudderAndTwinScrewsBerthAndStopInAnEmergency) {
  for (const char* name : {"coaster", "usv"}) {
    SCOPED_TRACE(name);
    const Vessel vessel = builtin_vessel(name);
    const double unit = bounds_of(vessel.hull_m).size().x;
    Scenario scenario = passage_to({});
    scenario.vessel = vessel;
    scenario.start = steady_state(vessel, {}, 0.5, vessel.max_speed_mps);
    scenario.goal = {.position_m = {12 * unit, 3 * unit}, .heading_rad = 0, .speed_mps = 0};
    scenario.chart = {{block({8 * unit, 3.4 * unit}, {20 * unit, 5 * unit})}};
    sail_well(scenario);
    scenario.goal.position_m = {12 * unit, 4 * unit};
    scenario.start.heading_rad = 0;
    const Voyage stopped = sail(scenario, store());
    EXPECT_EQ(stopped.ending, Ending::no_route);
    EXPECT_LT(distance_sailed(stopped.sailed), 5 * unit);
  }
}

}  // namespace
}  // namespace searoom::test
