// Own ship is 122 m long and makes 5 m/s north, so D is 915 m, and a meeting is at sea with 1830 m of room.

#include "score/drawn_track.hpp"

namespace searoom::test {
namespace {

using testing::EndsWith;
using testing::StartsWith;

/// With a straight coast this far to the west of own route.
Scenario off_coast(const Target& other, double room) {
  Scenario scenario = sea_passage(other);
  scenario.options.waters = Waters::by_room;
  scenario.chart = {{block({-2e4, -2e4}, {3e4, -room})}};
  return scenario;
}

Target shifted(Target target, Vec2 by) {
  target.track.front().position_m = target.track.front().position_m + by;
  return target;
}

Scenario in_fog(const Target& other, double visibility = 500) {
  Scenario scenario = sea_passage(other);
  scenario.visibility_m = visibility;
  return scenario;
}

Meeting class_of(const Scenario& scenario) { return score_via(scenario).meetings.at(0).meeting; }

TEST(ScoreRoom, ThePassingDistanceIsAThirdOfTheRoomUpToD) {
  const auto passing = [](const Scenario& scenario) { return finding_on(score_via(scenario), "passing_distance"); };
  EXPECT_EQ(passing(off_coast(colliding(180, 5), 900)), "fails: 0 m, of 300 needed");
  EXPECT_EQ(passing(off_coast(colliding(180, 5), 6000)), "fails: 0 m, of 915 needed");
  Scenario scenario = off_coast(colliding(180, 5), 900);
  scenario.options.waters = Waters::open;
  EXPECT_EQ(passing(scenario), "fails: 0 m, of 915 needed");
  scenario.options.waters = Waters::confined;
  EXPECT_EQ(passing(scenario), "not checked");
  scenario.options.waters = Waters::by_room;
  scenario.chart = {};
  EXPECT_EQ(passing(scenario), "fails: 0 m, of 915 needed");
}

TEST(ScoreRoom, AShipInsideANoGoAreaHasNoRoom) {
  EXPECT_EQ(finding_on(score_via(off_coast(target_at({4500, -3000}, 0, 0), 900)), "passing_distance"), "not checked");
}

TEST(ScoreRoom, AMeetingIsAtSeaOnlyIfBothRunsHaveRoom) {
  EXPECT_TRUE(score_via(off_coast(colliding(180, 5), 1850)).meetings.at(0).is_at_sea);
  const Score inshore = score_via(off_coast(colliding(180, 5), 1800));
  EXPECT_FALSE(inshore.meetings.at(0).is_at_sea);
  EXPECT_EQ(inshore.meetings.at(0).meeting, Meeting::head_on);
  EXPECT_EQ(finding_on(inshore, "early_action"), "not checked");

  // The rock is 2000 m from own route, but close beside hers.
  Scenario scenario = off_coast(colliding(270, 5), 1e4);
  scenario.chart = {{block({4600, 2000}, {4700, 2100})}};
  EXPECT_FALSE(score_via(scenario).meetings.at(0).is_at_sea);
}

TEST(ScoreRoom, AnEndOnShipIsARiskSoonerUnlessTheWatersAreConfined) {
  // Own ship leaves the collision course 300 s before the CPA.
  const std::vector<Vec2> dodge{{3000, 0}, {3600, 400}, {6000, 400}};
  Scenario scenario = off_coast(colliding(180, 5), 900);
  EXPECT_EQ(score_via(scenario, dodge).meetings.at(0).meeting, Meeting::head_on);
  scenario.options.waters = Waters::confined;
  EXPECT_EQ(score_via(scenario, dodge).meetings.at(0).meeting, Meeting::none);
}

TEST(ScoreClasses, FollowFromBearingAspectAndStatus) {
  EXPECT_EQ(class_of(sea_passage(colliding(0, 2))), Meeting::overtaking);
  EXPECT_EQ(class_of(sea_passage(colliding(0, 8))), Meeting::overtaken);
  EXPECT_EQ(class_of(sea_passage(colliding(160, 5))), Meeting::crossing_stand_on);
  EXPECT_EQ(class_of(off_coast(colliding(160, 5), 1800)), Meeting::head_on);
  // Own ship is 12° on her starboard bow, but she is 2° on own starboard bow too.
  EXPECT_EQ(class_of(sea_passage(target_at({4000, 140}, 170, 5))), Meeting::crossing_give_way);
  for (const auto& [heading, meeting] : {std::pair{90.0, Meeting::hampered}, {0.0, Meeting::overtaken}}) {
    Target fishing = colliding(heading, 8);
    fishing.status = NavStatus::fishing;
    EXPECT_EQ(class_of(sea_passage(fishing)), meeting);
  }
}

TEST(ScoreClasses, ARiskThatDoesNotLastIsNoMeeting) {
  // She passes 1500 m off, and own ship points at the place where they would meet for 40 s, or for 80 s.
  const Scenario scenario = sea_passage(shifted(colliding(180, 5), {0, 1500}));
  const auto after = [&](double seconds) {
    const Vec2 back = Vec2{500, 0} + 5 * seconds * direction(24 * degree);
    return score_via(scenario, {{500, 0}, back, {8000, back.y}}).meetings.at(0).meeting;
  };
  EXPECT_EQ(after(40), Meeting::none);
  EXPECT_EQ(after(80), Meeting::crossing_stand_on);
}

TEST(ScoreDistances, AStillShipGetsRoomByHerStatus) {
  Target still = target_at({4500, 500}, 0, 0);
  EXPECT_EQ(finding_on(score_via(sea_passage(still)), "passing_distance"), "holds: 500 m, of 366 needed");
  still.status = NavStatus::not_under_command;
  EXPECT_EQ(finding_on(score_via(sea_passage(still)), "passing_distance"), "fails: 500 m, of 915 needed");
}

TEST(ScoreDistances, TheGapAtTheGoalIsEnoughFromAStillShip) {
  // Half beams of 10 m and 7 m leave 5 m between the hulls.
  const Score at_goal = score_via(sea_passage(target_at({9000, 22}, 0, 0)));
  EXPECT_EQ(finding_on(at_goal, "hull_gap"), "holds: 5.0 m");
  EXPECT_EQ(finding_on(at_goal, "passing_distance"), "holds: 22 m, of 18 needed");
  EXPECT_EQ(finding_on(score_via(sea_passage(target_at({4500, 22}, 0, 0))), "hull_gap"), "fails: 5.0 m");
}

TEST(ScoreDistances, NoMoreIsOwedThanCanBeMade) {
  // 0.3 of 5 m/s, for all but 45 s of 245 s.
  EXPECT_EQ(finding_on(score_via(sea_passage(colliding(180, 5, 245))), "passing_distance"),
            "fails: 0 m, of 300 needed");
  // 0.8 of the 500 m at which she is first seen.
  EXPECT_EQ(finding_on(score_via(sea_passage(target_at({500, 0}, 0, 4.5))), "passing_distance"),
            "fails: 0 m, of 400 needed");
  // She turns across own bow. Acting on first sight makes 1282 m, but that prediction is 1025 m out.
  Target turning = target_at({4500 + 5 * 755, 725}, 180, 5);
  turning.track.push_back({755, {4500, 725}, {0, -5}, -90 * degree});
  turning.status = NavStatus::fishing;
  EXPECT_EQ(finding_on(score_via(sea_passage(turning)), "passing_distance"), "fails: 0 m, of 257 needed");
}

TEST(ScoreDistances, CrossingAheadTakesFourPWithARiskAndOneAndAHalfWithout) {
  const auto ahead_by = [](double metres) {
    return finding_on(score_via(sea_passage(shifted(colliding(270, 5), {2, metres}))), "bow_crossing");
  };
  EXPECT_EQ(ahead_by(1000), "fails: crosses 995 m ahead, of 3660 needed");
  EXPECT_EQ(ahead_by(1300), "fails: crosses 1295 m ahead, of 1372 needed");
  EXPECT_EQ(ahead_by(1500), "holds: crosses 1495 m ahead, of 1372 needed");
  EXPECT_EQ(ahead_by(-1000), "holds: does not cross ahead");
}

TEST(ScoreFog, NobodyStandsOn) {
  const Score held = score_via(in_fog(colliding(90, 5)));
  EXPECT_TRUE(held.meetings.at(0).is_in_fog);
  EXPECT_EQ(held.meetings.at(0).meeting, Meeting::crossing_stand_on);
  EXPECT_EQ(finding_on(held, "stand_on"), "not checked");
  EXPECT_EQ(finding_on(held, "passing_distance"), "fails: 0 m, of 915 needed");
  EXPECT_EQ(finding_on(held, "early_action"), "fails: 0° to starboard, least speed 100%");
  EXPECT_EQ(finding_on(score_via(in_fog(colliding(90, 5)), {{50, 0}, {1050, -1000}}), "no_turn_to_port"),
            "holds: 0° to port of the route");
  EXPECT_EQ(finding_on(score_via(in_fog(colliding(90, 5)), {{50, 0}, {2050, -400}}), "no_turn_to_port"),
            "fails: 11° to port of the route");
  // She is 6364 m off at first.
  EXPECT_FALSE(score_via(in_fog(colliding(90, 5), 6400)).meetings.at(0).is_in_fog);
}

TEST(ScoreFog, SheTurnsAwayFromAShipOnHerStarboardQuarter) {
  const Scenario scenario = in_fog(colliding(340, 8));
  EXPECT_THAT(finding_on(score_via(scenario, {{50, 0}, {1050, -1000}}), "early_action"),
              StartsWith("holds: 45° to port"));
  const Score towards = score_via(scenario, {{50, 0}, {2050, 400}});
  EXPECT_EQ(finding_on(towards, "no_turn_to_starboard"), "fails: 11° to starboard of the route");
  EXPECT_EQ(finding_on(towards, "no_turn_to_port"), "not checked");
}

TEST(ScoreFog, AnOvertakingShipMayTurnEitherWay) {
  const Score to_port = score_via(in_fog(colliding(0, 2)), {{50, 0}, {1050, -1000}});
  EXPECT_THAT(finding_on(to_port, "early_action"), StartsWith("holds: 45° to port"));
  EXPECT_EQ(finding_on(to_port, "no_turn_to_port"), "not checked");
}

TEST(ScoreHelm, StandingOnIsMeasuredBeyondTheRoutesOwnTurn) {
  Scenario scenario = sea_passage(colliding(90, 5));
  scenario.goal.via = {{{500, 0}, 5}};
  scenario.goal.position_m = Vec2{500, 0} + 8000 * direction(-8 * degree);
  EXPECT_THAT(finding_on(score_via(scenario, {{500, 0}}), "stand_on"), StartsWith("holds: within 0.0° of the route"));
  const Vec2 wide = Vec2{500, 0} + 3000 * direction(-28 * degree);
  EXPECT_THAT(finding_on(score_via(scenario, {{500, 0}, wide}), "stand_on"), StartsWith("fails: within 20.0° of"));
}

TEST(ScoreHelm, SheIsFreeEightMinutesBeforeOrToActForAnother) {
  Scenario scenario = sea_passage(colliding(90, 5, 900.5));
  EXPECT_THAT(finding_on(score_via(scenario), "stand_on"), EndsWith("for 421 s"));
  scenario.ships.emplace_back("second", target_at({9000, 0}, 180, 5, 3));
  EXPECT_EQ(finding_on(score_via(scenario), "stand_on"), "holds: free to act from the start");
}

TEST(ScoreHelm, DutiesAreWaivedWhereLandBendsTheRouteOrSheAlters) {
  Scenario scenario = off_coast(colliding(90, 5), 1e4);
  EXPECT_THAT(finding_on(score_via(scenario), "stand_on"), StartsWith("holds"));
  scenario.chart.areas.push_back(block({8000, 50}, {8100, 100}));
  EXPECT_EQ(finding_on(score_via(scenario), "stand_on"), "not checked");

  Target altering = colliding(180, 5);
  altering.track.push_back({600, {6000, 0}, 5 * direction(160 * degree), 160 * degree});
  EXPECT_EQ(finding_on(score_via(sea_passage(altering)), "port_to_port"), "not checked");
}

TEST(ScoreHelm, AVoyageThatEndsBeforeTheMeetingOwesNoAlteration) {
  Scenario scenario = sea_passage(shifted(colliding(180, 5), {0, 50}));
  scenario.goal.position_m = {3000, 0};
  const Score short_of_her = score_via(scenario);
  EXPECT_EQ(short_of_her.meetings.at(0).meeting, Meeting::head_on);
  EXPECT_EQ(short_of_her.faults(), 0);
  // Here she is within P when it ends.
  scenario.goal.position_m = {4200, 0};
  EXPECT_EQ(finding_on(score_via(scenario), "port_to_port"), "fails: on the starboard side");
  // The same holds if it is her record that ends.
  scenario.ships[0].set_reports({}, 600);
  EXPECT_EQ(score_via(scenario).faults(), 0);
}

}  // namespace
}  // namespace searoom::test
