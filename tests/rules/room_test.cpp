#include <gtest/gtest.h>

#include "model/builtin.hpp"
#include "model/dynamics.hpp"
#include "model/trajectory.hpp"
#include "route/stages.hpp"
#include "score/score.hpp"
#include "sim/simulator.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

/// The ferry of sea_passage(), with the default waters, in the middle of a strait that runs north.
Scenario in_strait(const Target& other, double width) {
  Scenario scenario = sea_passage(other);
  scenario.options = {};
  scenario.goal.position_m = {6500, 0};
  scenario.chart = {{block({-3e4, width / 2}, {3e4, width}), block({-3e4, -width}, {3e4, -width / 2})}};
  return scenario;
}

Voyage sail_faultless(const Scenario& scenario) {
  Voyage voyage = sail(scenario, store());
  EXPECT_EQ(voyage.ending, Ending::arrived) << voyage.reason;
  for (const Finding& finding : score(scenario, Track(voyage.sailed)).findings) {
    EXPECT_TRUE(finding.holds) << finding.check << ": " << finding.figure;
  }
  return voyage;
}

TEST(ByRoom, HeadOnShePassesPortToPortAtAThirdOfTheRoomUpToTheFullDistance) {
  for (const auto& [width, owed] : {std::pair{1200.0, 200.0}, {2400.0, 400.0}, {30000.0, 915.0}}) {
    // She is a little to starboard, so that edging to port would be the shorter way.
    Target other = colliding(180, 5, 600);
    other.track.front().position_m.y = 40;
    const Scenario scenario = in_strait(other, width + 80);
    const Voyage voyage = sail_faultless(scenario);
    const double passed = voyage.passings.at(0).distance_m;
    EXPECT_GT(state_at(scenario.vessel, voyage.sailed, voyage.passings.at(0).time_s).position_m.y, 0) << width;
    EXPECT_GE(passed, owed) << width;
    EXPECT_LT(passed, 1.5 * owed) << width;
  }
}

TEST(ByRoom, AShipNotUnderCommandGetsMoreThanOneAtAnchor) {
  const auto passed = [](NavStatus status) {
    Target still = target_at({3500, 20}, 70, 0);
    still.status = status;
    return sail_faultless(in_strait(still, 30000)).passings.at(0).distance_m;
  };
  const double anchored = passed(NavStatus::at_anchor);
  EXPECT_GE(anchored, 0.4 * 915);
  EXPECT_LT(anchored, 915);
  EXPECT_GE(passed(NavStatus::not_under_command), 915);
}

TEST(ByRoom, SheGoesAsternOfAStoppedShipThatMayGatherWay) {
  // She lies just west of the track, heading east, so the short way round is ahead of her.
  const auto east_at_pass = [](NavStatus status) {
    Target stopped = target_at({3500, -100}, 90, 0);
    stopped.status = status;
    const Scenario scenario = in_strait(stopped, 30000);
    const Voyage voyage = sail_faultless(scenario);
    return state_at(scenario.vessel, voyage.sailed, voyage.passings.at(0).time_s).position_m.y;
  };
  EXPECT_GT(east_at_pass(NavStatus::at_anchor), 0);
  EXPECT_LT(east_at_pass(NavStatus::under_way), -100);
}

TEST(ByRoom, StandingOnFollowsABendOfTheRouteAndNoMore) {
  Scenario scenario = sea_passage(colliding(90, 5));
  scenario.goal.via = {{{900, 0}, 5}};
  scenario.goal.position_m.y = 560;
  const Voyage voyage = sail_faultless(scenario);
  ASSERT_EQ(voyage.meetings.at(0).meeting, Meeting::crossing_stand_on);
  for (const auto& [time, state] : slice(scenario.vessel, voyage.sailed, 0, 400)) {
    EXPECT_NEAR(state.heading_rad, 2 * degree, 6 * degree) << time;
  }
}

TEST(ByRoom, AShipFineToStarboardIsNotOpenedByATurnToPort) {
  Scenario scenario = sea_passage(target_at({9000, 1150}, 186, 5));
  const Voyage voyage = sail_faultless(scenario);
  for (const auto& [time, state] : slice(scenario.vessel, voyage.sailed, 0, 200)) {
    EXPECT_GT(state.heading_rad, -10 * degree) << time;
  }
}

TEST(InFog, NobodyStandsOn) {
  Scenario scenario = sea_passage(colliding(90, 5));
  scenario.visibility_m = 600;
  const Voyage voyage = sail_faultless(scenario);
  EXPECT_TRUE(voyage.meetings.at(0).is_in_fog);
  EXPECT_EQ(voyage.spells.at(0).state, ColregsState::give_way);
  EXPECT_GE(voyage.passings.at(0).distance_m, 915);
}

TEST(InFog, SheSlowsWhenItComesDownAndSpeedsUpWhenItLifts) {
  const Vessel vessel = scaled_vessel(122, 20, 5);
  Planner planner(vessel, {}, {}, store());
  planner.set_goal({.position_m = {9000, 0}});
  State own = steady_state(vessel, {}, 0, 5);
  double time = 0;
  const auto speed_after = [&](std::optional<double> visibility) {
    planner.set_weather({.visibility_m = visibility});
    for (int cycle = 0; cycle < 30; ++cycle, time += 10)
      own = state_at(vessel, planner.step(time, own).reference, time + 10);
    return speed_of(own);
  };
  EXPECT_NEAR(speed_after(5000), 5, 0.05);
  EXPECT_NEAR(speed_after(150), 4, 0.05);
  EXPECT_NEAR(speed_after(std::nullopt), 5, 0.05);
}

class Offing : public testing::Test {
 protected:
  /// The penalty for a minute's run north from the origin.
  static double penalty(const Chart& chart, double speed, std::optional<Vec2> berth = std::nullopt) {
    const Shore shore(chart);
    SafeSpeed rule(speed_profile_for({}, supply()), Room(shore));
    rule.set_berth(berth);
    const std::array run{ship_at({}, 0, speed), ship_at({60 * speed, 0}, 0, speed, 60)};
    return rule.penalty({run}, reserve::none);
  }

  static NoGoArea bank(double east) {
    return block({-2000, std::min(east, 20 * east)}, {2000, std::max(east, 20 * east)});
  }
};

TEST_F(Offing, GrowsWithSpeed) {
  EXPECT_EQ(penalty({{bank(95)}}, 3), 0);
  EXPECT_GT(penalty({{bank(85)}}, 3), 0);
  EXPECT_EQ(penalty({{bank(50)}}, 1.5), 0);
}

TEST_F(Offing, LeavesAChannelOpenButANarrowOneOnlyAtHalfSpeed) {
  EXPECT_EQ(penalty({{bank(60), bank(-60)}}, 3), 0);
  EXPECT_GT(penalty({{bank(30), bank(-30)}}, 3), 0);
  EXPECT_EQ(penalty({{bank(30), bank(-30)}}, 1.5), 0);
}

TEST_F(Offing, InWeatherPlansCountTheRoomThatOpensAsSheCrabs) {
  // A rock lies just abeam to port, with open water beyond it.
  const Shore shore({{bank(60), block({-2, -302}, {2, -298}), block({-2, -202}, {2, -198})}});
  SafeSpeed rule(speed_profile_for({}, supply()), Room(shore));
  const std::array run{ship_at({-3, 0}, 0, 3), ship_at({}, 0, 3, 1)};
  const double in_calm = rule.penalty({run}, reserve::full);
  rule.allow_for_crabbing();
  EXPECT_GT(rule.penalty({run}, reserve::full), in_calm);
  EXPECT_EQ(rule.penalty({run}, reserve::none), 0);
}

TEST_F(Offing, AsksNothingOfAShipAtRest) {
  for (const double east : {0.5, 2.0, 4.0, 6.0}) EXPECT_EQ(penalty({{bank(east)}}, 0), 0) << east;
}

TEST_F(Offing, HoldsHerToThreeKnotsInTheLastLength) {
  EXPECT_GT(penalty({}, 3.2 * knot, Vec2{150, 0}), 0);
  EXPECT_EQ(penalty({}, 2.9 * knot, Vec2{150, 0}), 0);
  EXPECT_EQ(penalty({}, full_speed, Vec2{300, 0}), 0);
}

TEST(Stages, AreCoarseAtSeaAndFineInTheHarbour) {
  const Shore shore({{block({9000, -3000}, {12000, -100}), block({9000, 100}, {12000, 3000})}});
  Meter meter;
  const std::vector<Stage> stages = stages_between({}, {11000, 0}, 85, Room(shore), meter);
  ASSERT_EQ(stages.size(), 2);
  EXPECT_FALSE(stages[0].is_fine);
  EXPECT_NEAR(stages[0].to.x, 7900, 300);
  EXPECT_TRUE(stages[1].is_fine);
  EXPECT_EQ(stages[1].to, (Vec2{11000, 0}));
  EXPECT_FALSE(stages_between({}, {7000, 0}, 85, Room(shore), meter).at(0).is_fine);
  EXPECT_TRUE(stages_between({}, {7000, 0}, 85, Room(0), meter).at(0).is_fine);
}

TEST(Stages, GoRoundAnIslandInClearRuns) {
  const Shore shore({{block({5000, -1500}, {7000, 2500})}});
  Meter meter;
  const std::vector<Stage> stages = stages_between({}, {12000, 0}, 85, Room(shore), meter);
  EXPECT_GT(stages.size(), 1);
  Vec2 from;
  for (const Stage& stage : stages) {
    EXPECT_FALSE(stage.is_fine);
    EXPECT_TRUE(is_clear_run({from, stage.to}, 85, Room(shore)));
    EXPECT_LE(stage.to.y, 0) << "the shorter way is to the west";
    from = stage.to;
  }
}

}  // namespace
}  // namespace searoom::test
