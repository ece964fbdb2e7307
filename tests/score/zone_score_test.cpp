// The score's checks of zones, on tracks that are drawn to keep or to break them.

#include "drawn_zones.hpp"
#include "report/zone_words.hpp"
#include "score/drawn_track.hpp"

namespace searoom::test {
namespace {

using testing::StartsWith;

TEST(ZoneScore, ASchemeIsCrossedSquare) {
  const Scenario scenario = passage_among(scheme_ahead(), {2800, 2800});
  const Score slanting = score_via(scenario);
  EXPECT_THAT(finding_on(slanting, "lane_course"), StartsWith("fails"));
  EXPECT_THAT(finding_on(slanting, "separation_zone"), StartsWith("fails"));
  const Score square = score_via(scenario, {{2200, 0}});
  for (const char* id : {"lane_course", "separation_zone", "against_lane"})
    EXPECT_THAT(finding_on(square, id), StartsWith("holds")) << id;
  EXPECT_EQ(in_words(scenario, square.zone_visits.back()), "Crossed the westbound lane at 90°, Rule 10(c)");
}

TEST(ZoneScore, GoingAgainstALaneIsAFault) {
  const Scenario scenario = passage_among({lane_over({500, -300}, {1500, 300}, 180)}, {2000, 0});
  EXPECT_THAT(finding_on(score_via(scenario), "against_lane"), StartsWith("fails"));
}

TEST(ZoneScore, AFairwayIsFollowedOnItsStarboardSide) {
  const auto side_in = [](double west) {
    const Zone fairway = zone_over(ZoneKind::fairway, {-100, west}, {4100, west + 300});
    return finding_on(score_via(passage_among({fairway}, {4000, 0})), "starboard_side");
  };
  EXPECT_THAT(side_in(-220), StartsWith("holds"));
  EXPECT_THAT(side_in(-80), StartsWith("fails"));
}

TEST(ZoneScore, LimitsClosedAreasAndMarksAreChecked) {
  Zone limit = zone_over(ZoneKind::speed_limit, {200, -900}, {600, 900});
  limit.speed_mps = 3 * knot;
  const Zone mark{.kind = ZoneKind::port_mark, .outline = {{2000, 80}}, .direction_rad = 0};
  const Scenario scenario =
      passage_among({limit, zone_over(ZoneKind::keep_out, {900, -50}, {1000, 50}), mark}, {4000, 0});
  for (const char* id : {"speed_limit", "closed_area", "lateral_marks"}) {
    EXPECT_THAT(finding_on(score_via(scenario), id), StartsWith("fails")) << id;
    EXPECT_THAT(finding_on(score_via(scenario, {{900, 200}, {2000, 200}}, 0.5), id), StartsWith("holds")) << id;
  }
}

}  // namespace
}  // namespace searoom::test
