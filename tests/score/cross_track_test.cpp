#include "report/cross_track.hpp"

#include <gmock/gmock.h>

#include "report/words.hpp"
#include "score/drawn_track.hpp"

namespace searoom::test {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

/// The 3 m boat from the origin, held within 2 m of the legs through these points.
Scenario held_route(const Polygon& points) {
  Scenario scenario;
  scenario.vessel = builtin_vessel("usv");
  scenario.goal = {.position_m = points.back(), .cross_track = {{2, 2}}};
  for (const Vec2 point : std::span(points).first(points.size() - 1)) scenario.goal.via.push_back({point});
  return scenario;
}

TEST(CrossTrack, IsMeasuredOnlyWhereLegsAreHeld) {
  Scenario scenario = held_route({{300, 0}});
  scenario.goal.cross_track.clear();
  EXPECT_FALSE(score_via(scenario).cross_track);
  EXPECT_EQ(finding_on(score_via(scenario), "on_the_legs"), "not checked");
}

TEST(CrossTrack, ADetourIsOneMissedStretch) {
  const Score score = score_via(held_route({{300, 0}}), {{100, 0}, {110, 10}, {190, 10}, {200, 0}});
  const CrossTrackRecord record = score.cross_track.value();
  EXPECT_NEAR(record.most_m, 10, 1e-6);
  EXPECT_NEAR(record.typical_m, 0, 1e-6);
  ASSERT_EQ(record.missed.size(), 1);
  EXPECT_NEAR(record.missed[0].from.along_m, 102, 1.5);
  EXPECT_NEAR(record.missed[0].to.along_m, 198, 1.5);
  EXPECT_EQ(in_words(record.missed[0]), "Missed leg 1 from 102 to 198 m along it, by up to 10.0 m");
  EXPECT_EQ(finding_on(score, "on_the_legs"), "fails: 10.0 m off leg 1, of 2 allowed");
}

TEST(CrossTrack, ALegThatWasCutIsJudgedAsTheOneThatWasGiven) {
  Scenario scenario = held_route({{400, 0}, {800, 0}, {1000, 0}});
  scenario.leg_numbers = {1, 1, 1};
  const Score late = score_via(scenario, {{850, 0}, {860, 10}, {940, 10}, {950, 0}});
  EXPECT_THAT(finding_on(late, "on_the_legs"), StartsWith("holds"));
  EXPECT_THAT(in_words(late.cross_track.value().missed.at(0)), StartsWith("Missed leg 1 from 85"));
  EXPECT_THAT(finding_on(score_via(scenario, {{450, 0}, {500, 10}, {550, 0}}), "on_the_legs"), StartsWith("fails"));
}

TEST(CrossTrack, EachSideHasItsOwnLimit) {
  Scenario scenario = held_route({{300, 0}});
  scenario.goal.cross_track = {{.port_m = 2, .starboard_m = 20}};
  const Score to_starboard = score_via(scenario, {{50, 10}, {250, 10}});
  EXPECT_THAT(to_starboard.cross_track.value().missed, IsEmpty());
  EXPECT_THAT(finding_on(to_starboard, "on_the_legs"), StartsWith("holds"));
  EXPECT_THAT(finding_on(score_via(scenario, {{50, -10}, {250, -10}}), "on_the_legs"), StartsWith("fails"));
}

TEST(CrossTrack, ACornerMayBeRoundedAsFarAsTheLimitOnItsInside) {
  Scenario scenario = held_route({{300, 0}, {300, 300}});
  const Polygon cut{{264, 0}, {300, 36}};
  scenario.goal.cross_track = {{.port_m = 2, .starboard_m = 20}};
  const CrossTrackRecord within = score_via(scenario, cut).cross_track.value();
  EXPECT_THAT(within.missed, IsEmpty());
  EXPECT_NEAR(within.most_m, 18, 1);
  scenario.goal.cross_track = {{.port_m = 20, .starboard_m = 2}};
  EXPECT_NEAR(score_via(scenario, cut).cross_track.value().missed_m(), 2 * 34, 8);
}

TEST(CrossTrack, RoutesThatCloseCrossOrDoubleBackAreFollowedInOrder) {
  for (const Polygon& route :
       {Polygon{{200, 0}, {200, 200}, {0, 200}, {0, 0}}, Polygon{{200, 0}, {100, 100}, {100, -100}},
        Polygon{{200, 0}, {0, 0}, {200, 0}, {0, 0}}}) {
    const Scenario scenario = held_route(route);
    const Score whole = score_via(scenario, {route.begin(), route.end() - 1});
    EXPECT_EQ(whole.faults(), 0);
    EXPECT_THAT(whole.cross_track.value().missed, IsEmpty());
    // Up to the second waypoint only. Water that she covered on one leg does not count for another.
    const CrossTrackRecord part = score_of_runs(scenario, {{route[0]}, {route[1]}}).cross_track.value();
    EXPECT_NEAR(part.missed_m(), part.held_m - 200 - distance(route[0], route[1]), 6);
  }
}

TEST(CrossTrack, TheWayBackIsNotExcusedByTheWayOut) {
  const Score score = score_via(held_route({{200, 0}, {0, 0}}), {{200, 0}, {180, 8}, {20, 8}});
  ASSERT_EQ(score.cross_track.value().missed.size(), 1);
  EXPECT_EQ(score.cross_track.value().missed[0].from.leg, 2);
  EXPECT_EQ(finding_on(score, "on_the_legs"), "fails: 8.0 m off leg 2, of 2 allowed");
}

TEST(CrossTrack, ATurnOutsideSurveyLinesMissesNothing) {
  const Score score = score_via(held_route({{200, 0}, {200, 5}, {0, 5}}), {{210, 0}, {215, -5}, {220, 5}, {210, 5}});
  EXPECT_THAT(score.cross_track.value().missed, IsEmpty());
  EXPECT_EQ(score.cross_track.value().held_m, 400);
}

TEST(CrossTrack, ASurveyLineThatIsSailedWideIsMissedAndTheRestAreNot) {
  const Polygon lines{{200, 0}, {200, 20}, {0, 20}, {0, 40}, {200, 40}, {200, 60}, {0, 60}};
  const Polygon sailed{{200, 0}, {200, 32}, {0, 32}, {0, 40}, {200, 40}, {200, 60}};
  const CrossTrackRecord record = score_via(held_route(lines), sailed).cross_track.value();
  ASSERT_EQ(record.missed.size(), 1);
  EXPECT_THAT(in_words(record.missed[0]), StartsWith("Missed leg 3 from 0 to 200 m along it, by up to 12."));
}

TEST(CrossTrack, ManyWaypointsThatWerePassedAreToldInOneLine) {
  Polygon route;
  for (int k = 1; k <= 5000; ++k) route.push_back({10.0 * k, 0});
  route[99].y = 50;
  const Score score = score_via(held_route(route));
  EXPECT_THAT(finding_on(score, "waypoint_4999"), StartsWith("holds"));
  const std::string text = score_text(held_route(route), score);
  EXPECT_THAT(text, HasSubstr("waypoints passed: 4998 of 4999"));
  EXPECT_THAT(text, HasSubstr("passes waypoint 100: 50 m off"));
  EXPECT_THAT(text, HasSubstr("in 1 stretch"));
  EXPECT_LT(std::ranges::count(text, '\n'), 20);
}

}  // namespace
}  // namespace searoom::test
