#include "score/score.hpp"

#include <gmock/gmock.h>

#include "io/track_file.hpp"
#include "model/builtin.hpp"
#include "score/drawn_track.hpp"
#include "score/room.hpp"

namespace searoom::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// The faults of a track that runs through the corners at the scenario's speed, and on to its goal.
std::vector<std::string> faults(const Scenario& scenario, const std::vector<Vec2>& corners, double pace = 1) {
  std::vector<std::string> found;
  for (const Finding& finding : score_via(scenario, corners, pace).findings) {
    if (!finding.holds) found.push_back(finding.check);
  }
  return found;
}

TEST(Score, HeadOn) {
  const Scenario scenario = sea_passage(colliding(180, 5));
  const Vec2 start{50, 0};
  EXPECT_THAT(faults(scenario, {start, {1300, 1000}, {5500, 1000}}), IsEmpty());
  EXPECT_THAT(faults(scenario, {}), Contains("hulls stay 10 m apart"));
  EXPECT_THAT(faults(scenario, {start, {900, 700}, {5500, 700}}), ElementsAre("passes at a safe distance"));
  EXPECT_THAT(faults(scenario, {start, {3500, 1000}, {5500, 1000}}), ElementsAre("acts early and visibly"));
  EXPECT_THAT(faults(scenario, {start, {2000, -400}, {3500, -1000}, {5500, -1000}}),
              ElementsAre("passes port to port", "acts early and visibly", "does not turn to port"));
}

TEST(Score, Crossings) {
  EXPECT_THAT(faults(sea_passage(colliding(270, 5)), {}, 1.15), Contains("does not cross close ahead"));
  const Scenario stand_on = sea_passage(colliding(90, 5));
  EXPECT_THAT(faults(stand_on, {{2300, 0}, {2400, 500}, {2300, 0}}), testing::Not(Contains("keeps course and speed")));
  EXPECT_THAT(faults(stand_on, {{500, 0}, {2500, 1500}}), Contains("keeps course and speed"));
  EXPECT_THAT(faults(stand_on, {{2400, 0}, {3400, -1000}}), Contains("does not turn to port"));
}

TEST(Score, RouteAndChart) {
  Scenario scenario = sea_passage(target_at({0, 9000}, 90, 5));
  EXPECT_THAT(faults(scenario, {}), IsEmpty());
  EXPECT_THAT(faults(scenario, {}, 1.1), ElementsAre("keeps within the speed of leg 1"));
  EXPECT_THAT(faults(scenario, {}, 0.6), ElementsAre("arrives in good time"));
  scenario.chart = {{{{{3000, 5}}}}};
  scenario.goal.via = {{{5000, 2000}}};
  scenario.goal.speed_mps = 0;
  EXPECT_THAT(faults(scenario, {}),
              ElementsAre("reaches the berth", "passes waypoint 1", "keeps clear of no-go areas"));
}

/// The 122 m ferry on her way north, with no other ship.
Scenario alone_among(std::vector<NoGoArea> land) {
  Scenario scenario = sea_passage(colliding(0, 0));
  scenario.ships.clear();
  scenario.options.waters = Waters::by_room;
  scenario.chart = {std::move(land)};
  return scenario;
}

TEST(Score, AWaypointsReachFollowsTheLegsTheChartAndTheShips) {
  const auto reach = [](Scenario scenario, double first_leg) {
    scenario.goal.via = {{{first_leg, 0}}};
    scenario.goal.position_m = {20000, 0};
    return finding_on(score_via(scenario), "waypoint_1");
  };
  EXPECT_EQ(reach(alone_among({}), 150), "holds: 0 m off, of 122 allowed");
  EXPECT_EQ(reach(alone_among({}), 3000), "holds: 0 m off, of 1000 allowed");
  EXPECT_EQ(reach(alone_among({}), 9000), "holds: 0 m off, of 1830 allowed");
  EXPECT_EQ(reach(alone_among({block({0, 5000}, {100, 5100})}), 3000), "holds: 0 m off, of 366 allowed");
  EXPECT_EQ(reach(sea_passage(target_at({4000, 1500}, 0, 0)), 3000), "holds: 0 m off, of 2830 allowed");
}

TEST(Score, GoodTimeIsOwedOnlyWithAMileOfRoom) {
  const auto time = [](double room) {
    return finding_on(score_via(alone_among({block({4000, room}, {5000, 3000})}), {}, 0.5), "good_time");
  };
  EXPECT_EQ(time(1900), "fails: 3600 s, against 1800 s direct");
  EXPECT_EQ(time(1800), "not checked");
}

TEST(Score, DistanceIsNeedlessOnlyWithNothingInTheWay) {
  // Two runs of 7500 m, each 53° off the leg: 1.2 times 9000 m, and 122 m times 2 + 15 * 106.26 / 180.
  const std::vector<Vec2> detour{{4500, 6000}};
  EXPECT_EQ(finding_on(score_via(alone_among({}), detour), "needless_distance"), "fails: 15000 m, of 12124 allowed");
  EXPECT_EQ(finding_on(score_via(alone_among({})), "needless_distance"), "holds: 9000 m, of 11044 allowed");
  EXPECT_EQ(finding_on(score_via(alone_among({block({4000, 100}, {5000, 200})}), detour), "needless_distance"),
            "not checked");
  EXPECT_EQ(finding_on(score_via(sea_passage(colliding(0, 0)), detour), "needless_distance"), "not checked");
}

TEST(Score, RoomOffLandFollowsSpeedAndTheWaterAbeam) {
  const auto off_land = [](const Scenario& scenario, double pace) {
    return finding_on(score_via(scenario, {}, pace), "room_off_land");
  };
  Scenario coast = alone_among({block({-1000, 100}, {10000, 5000})});
  EXPECT_THAT(off_land(coast, 1), HasSubstr("fails: 100 m, of 150 needed at 9.7 kn"));
  EXPECT_EQ(off_land(coast, 0.6), "holds: always well off");
  // The middle of this channel has 161 m of room.
  EXPECT_THAT(off_land(alone_among({basin({-1000, -222}, {10000, 100})}), 1), HasSubstr("holds: 100 m, of 54 needed"));
  coast.options.waters = Waters::confined;
  EXPECT_EQ(off_land(coast, 1), "not checked");
}

TEST(Score, SheComesSlowlyIntoABerth) {
  Scenario scenario = alone_among({block({9200, -500}, {9500, 500})});
  scenario.goal.speed_mps = 0;
  const auto berthing = [&](double slow_from) {
    return finding_on(score_of_runs(scenario, {{{slow_from, 0}}, {{9000, 0}, 0.3}}), "slow_berthing");
  };
  EXPECT_EQ(berthing(8850), "holds: 2.9 kn in the last length");
  EXPECT_EQ(berthing(8900), "fails: 9.7 kn in the last length");
  scenario.vessel = scaled_vessel(15, std::nullopt, 5);
  EXPECT_EQ(berthing(8995), "not checked");
}

TEST(Score, TheRoomIsThatOfTheNearestOutlineOnAnyChart) {
  Chance chance(7);
  const Shore shore(chance.chart(60, 1000));
  const scoring::Room room(shore, Waters::by_room);
  Vec2 point;
  for (int i = 0; i < 2000; ++i) {
    // Mostly short steps, so that the last answer is used again.
    const Vec2 next = i % 10 == 0 ? chance.point(1000) : point + chance.point(30);
    const double along = shore.is_land(next) ? 0 : shore.distance(Convex(Segment{point, next}), infinity);
    const double least = i % 2 == 0 ? 0 : chance(0, 60);
    ASSERT_EQ(room.exceeds({point, next}, least), along > least) << i;
    ASSERT_EQ(room.at(next, 100), shore.is_land(next) ? 0 : shore.distance(next, 100)) << i;
    point = next;
  }
}

TEST(Track, WithoutHeadingsTheHullLiesAlongEachRun) {
  const Track track(std::vector<TrackPoint>{{0, {0, 0}, {}}, {100, {500, 0}, {}}, {200, {500, 500}, {}}});
  EXPECT_NEAR(bearing_of(track.at(90).bow), 0, 1e-9);
  EXPECT_NEAR(bearing_of(track.at(110).bow), pi / 2, 1e-9);
}

TEST(TrackFile, FormsThatPeopleSaveReadAlike) {
  Scratch scratch;
  for (const char* text :
       {"time_s,lat,lon\n0,57,20\n10.5,57.001,20\n",
        "\xEF\xBB\xBFMy track\r\n\r\nLongitude;\"Time (s)\";LAT\r\n20;0;57\r\n;;\r\n20,0;10,5;57,001\r\n",
        "timestamp\tlatitude\tlongitude\n2025-06-15T08:30:00Z\t57\t20\n2025-06-15 10:30:10.5+02:00\t57.001\t20"}) {
    const Track track = read_track(scratch.write("track.csv", text), Frame({57, 20}), std::nullopt);
    EXPECT_EQ(track.end(), 10.5) << text;
    EXPECT_NEAR(track.at(10.5).position.x, 111.36, 0.01);
  }
}

TEST(TrackFile, WhatIsUnclearIsRefused) {
  Scratch scratch;
  for (const auto& [text, message] : {std::pair{"t,x,y\n0,1,2\n", "no header"},
                                      {"time,lat,lon\n", "no rows"},
                                      {"time,lat,lon\n#N/A,57,20\n", "line 2: time is \"#N/A\""},
                                      {"time,lat,lon\n0,57,20\n0,57,20\n", "line 3: time is \"0\""},
                                      {"time,lat,lon\n0,57,20\n1,north,20\n", "line 3: lat is \"north\""},
                                      {"time,lat,lon\n0,57,5,20,1\n", "line 2: it has 5 cells"},
                                      {"time,lat,lon\n01/02/2024 10:00:00,57,20\n", "such as 2025-06-15"},
                                      {"time,lat,lon,heading\n0,57,20,\n1,57,20,90\n", "in every row"},
                                      {"time,lat,lon\n0,20,57\n", "swapped"}}) {
    EXPECT_THAT(refusal([&, text = text] {
                  read_track(scratch.write("track.csv", text), Frame({57, 20}), {});
                }),
                HasSubstr(message));
  }
}

}  // namespace
}  // namespace searoom::test
