#include "world/sifting.hpp"

#include <gmock/gmock.h>

#include "support.hpp"

namespace searoom::test {
namespace {

/// A ship that sails north from the origin at 3 m/s.
Target sailing_at(double time, std::int64_t id = 2) {
  Target target = target_at({3 * time, 0}, 0, 3, id);
  target.track.front().time_s = time;
  return target;
}

Target stamped(Target target, double time) {
  target.track.front().time_s = time;
  return target;
}

class Sifting : public testing::Test {
 protected:
  static constexpr double lost_after_s = 120;

  /// Runs a cycle, and gives the reasons for all that it dropped.
  std::string cycle(double time, const std::vector<Target>& reports) {
    const SiftedReports sifted = sift(time, reports, plot);
    EXPECT_EQ(sifted.sound.size() + sifted.dropped.size(), reports.size());
    ships = plot.update(time, sifted.sound, sifted.dropped);
    std::string reasons;
    for (const DroppedReport& report : sifted.dropped) reasons += report.reason;
    return reasons;
  }
  [[nodiscard]] double north_at(double time) const { return ships.at(0).prediction.at(time).position.x; }

  Plot plot{lost_after_s};
  std::vector<OtherShip> ships;
};

TEST_F(Sifting, AMalformedReportIsDroppedAndTheOthersAreTaken) {
  const std::vector<std::pair<std::string, void (*)(Target&)>> faults{
      {"length_m is 0", [](Target& bad) { bad.length_m = 0; }},
      {"width_m is 1e+300", [](Target& bad) { bad.width_m = 1e300; }},
      {"errors.position_m is nan", [](Target& bad) { bad.errors.position_m = NAN; }},
      {"track is empty", [](Target& bad) { bad.track.clear(); }},
      {"track.position_m is inf", [](Target& bad) { bad.track[0].position_m.x = infinity; }},
      {"track.time_s is 0; expected times that increase", [](Target& bad) { bad.track.push_back(bad.track[0]); }}};
  for (const auto& [reason, spoil] : faults) {
    Target bad = sailing_at(0, 7);
    spoil(bad);
    EXPECT_THAT(cycle(0, {bad, sailing_at(0)}), testing::StartsWith("target 7: " + reason));
    EXPECT_EQ(ships.size(), 1);
  }
}

TEST_F(Sifting, AnAbsurdTimeIsDroppedAndMakesNoLaterReportLate) {
  double time = 0;
  for (const double stamp : {std::nan(""), infinity, -infinity, 1e300, -1e300, 1.7e9, -1.7e9}) {
    EXPECT_THAT(cycle(time, {stamped(sailing_at(time), stamp)}), testing::HasSubstr("track.time_s is")) << stamp;
    EXPECT_EQ(cycle(time + 2, {sailing_at(time + 2)}), "") << stamp;
    EXPECT_NEAR(north_at(time + 2), 3 * (time + 2), 1e-9);
    time += 4;
  }
}

TEST_F(Sifting, ATrackMayBeginInTheFutureOnlyIfSheHasNotBeenObserved) {
  EXPECT_EQ(cycle(0, {sailing_at(3600)}), "");
  EXPECT_EQ(cycle(2, {sailing_at(2)}), "");
  EXPECT_THAT(cycle(4, {stamped(sailing_at(4), 3600)}), testing::HasSubstr("track.time_s is 3600; expected 64"));
  EXPECT_NEAR(north_at(4), 12, 1e-9);
}

TEST_F(Sifting, TheLatestReportMayBeGivenAgainButNoOlderOne) {
  EXPECT_EQ(cycle(10, {sailing_at(9)}), "");
  EXPECT_EQ(cycle(12, {sailing_at(9)}), "");
  EXPECT_FALSE(ships.at(0).is_lost);
  EXPECT_THAT(cycle(14, {sailing_at(8)}), testing::HasSubstr("track.time_s is 8; expected 9 or later"));
  EXPECT_TRUE(ships.at(0).is_lost);
}

TEST_F(Sifting, OfSeveralReportsOfOneShipTheNewestSoundOneIsKept) {
  Target malformed = sailing_at(10);
  malformed.length_m = -1;
  const std::vector reports{sailing_at(6), sailing_at(50), sailing_at(8), malformed, sailing_at(7), sailing_at(8)};
  const SiftedReports sifted = sift(10, reports, plot);
  ASSERT_EQ(sifted.sound.size(), 1);
  EXPECT_EQ(sifted.sound[0].track[0].time_s, 8);
  ASSERT_EQ(sifted.dropped.size(), 5);
  EXPECT_THAT(sifted.dropped[0].reason, testing::HasSubstr("id is 2 in more than one report"));
  EXPECT_THAT(sifted.dropped[2].reason, testing::HasSubstr("length_m is -1"));
}

TEST_F(Sifting, AShipIsCarriedOnForAsLongAsHerReportsAreBad) {
  cycle(0, {sailing_at(0)});
  for (int time = 10; time <= 600; time += 10) ASSERT_NE(cycle(time, {stamped(sailing_at(time), NAN)}), "");
  EXPECT_TRUE(ships.at(0).is_lost);
  EXPECT_NEAR(north_at(600), 1800, 1e-9);
  cycle(601 + lost_after_s, {});
  EXPECT_TRUE(ships.empty());
}

TEST_F(Sifting, AShipWhoseClockWasSetBackIsBelievedAgainInTheEnd) {
  cycle(1000, {sailing_at(1000)});
  const auto set_back = [](double time) { return stamped(sailing_at(time), time - 900); };
  for (int time = 1010; time <= 1130; time += 10) {
    EXPECT_NE(cycle(time, {set_back(time)}), "");
    EXPECT_TRUE(ships.at(0).is_lost);
  }
  for (const double time : {1140, 1150}) {
    EXPECT_EQ(cycle(time, {set_back(time)}), "");
    EXPECT_FALSE(ships.at(0).is_lost);
  }
}

}  // namespace
}  // namespace searoom::test
