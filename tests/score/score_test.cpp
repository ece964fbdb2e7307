#include "score/score.hpp"

#include <gmock/gmock.h>

#include "io/track_file.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// The faults of a track that runs through the corners at the scenario's speed, and on to its goal.
std::vector<std::string> faults(const Scenario& scenario, std::vector<Vec2> corners, double pace = 1) {
  std::vector<TrackPoint> points{{}};
  corners.push_back(scenario.goal.position_m);
  for (const Vec2 corner : corners) {
    const double time = distance(corner, points.back().position) / (pace * scenario.vessel.max_speed_mps);
    points.push_back({points.back().time + time, corner, std::nullopt});
  }
  std::vector<std::string> found;
  for (const Finding& finding : score(scenario, Track(points)).findings) {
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
