// From sentences to own ship's fixes and the traffic round her.

#include "live/live_support.hpp"

namespace searoom::test {
namespace {

class LiveReceiver : public testing::Test {
 protected:
  static constexpr std::int64_t ferry = 257'000'002;

  /// A sentence without a checksum is given one.
  std::optional<live::Heard> hear(const std::string& text) {
    return receiver.hear(text.find('*') == std::string::npos ? nmea::with_checksum(text) : text);
  }
  /// Own ship sails north from the origin at 3 m/s.
  Observation fix_at(double time) { return hear(rmc_at(time, {3 * time, 0}, 3)).value_or(live::Heard{}).fix; }
  std::vector<live::Contact> traffic_at(double time) { return receiver.traffic(fix_at(time)); }

  live::Receiver receiver{live_frame(), 85, 257'000'001};
};

TEST_F(LiveReceiver, EachKindOfCompassIsReadAndAnOldHeadingIsNot) {
  double time = 0;
  for (const char* compass :
       {"$HEHDT,12.0,T", "$HETHS,12.0,A", "$HCHDG,10.0,1.0,W,3.0,E", "$VWVHW,12.0,T,,M,5.0,N,,K"}) {
    hear(compass);
    EXPECT_NEAR(fix_at(time).heading_rad.value_or(0), 12 * degree, 1e-3) << compass;
    EXPECT_FALSE(fix_at(time + 10).heading_rad);
    time += 11;
  }
  hear("$HETHS,12.0,V");
  hear("$HCHDG,10.0,,,,");
  hear("$TIROT,-30.0,A");
  const Observation fix = fix_at(time);
  EXPECT_FALSE(fix.heading_rad) << "A magnetic heading is no use without the variation";
  EXPECT_NEAR(fix.turn_rate_radps.value_or(0), -0.5 * degree, 1e-9);
}

TEST_F(LiveReceiver, GgaAndVtgServeOnlyWhereThereIsNoRmc) {
  const auto gga_at = [&](int second) {
    return hear(fmt::format("$GNGGA,0000{:02},{},1,08,1.0,5,M,,M,,", second, place_fields({})));
  };
  for (int second = 0; second < 5; ++second) {
    EXPECT_FALSE(gga_at(second));
    fix_at(second);
  }
  EXPECT_FALSE(gga_at(5) || gga_at(6));
  hear("$GNVTG,90.0,T,,M,2.0,N,3.7,K,A");
  EXPECT_NEAR(gga_at(7).value_or(live::Heard{}).fix.velocity_mps.y, 2 * knot, 1e-3);
}

TEST_F(LiveReceiver, AFixThatIsVoidReckonedOrFarOffIsNone) {
  using Kind = live::Heard::Kind;
  const auto kind_of = [&](const std::string& text) { return hear(text).value_or(live::Heard{Kind::fix}).kind; };
  EXPECT_EQ(kind_of("$GPRMC,,V,,,,,,,,,,N"), Kind::empty);
  EXPECT_EQ(kind_of("$GPRMC,120000,A,5700.0,N,02000.0,E,5,0,150625,,,E"), Kind::empty);
  EXPECT_EQ(kind_of("$GPRMC,120001,A,5799.0,N,02000.0,E,5,0,150625,,,A"), Kind::empty);
  EXPECT_EQ(kind_of("$GPRMC,120002,A,0000.0,N,00000.0,E,5,0,150625,,,A"), Kind::too_far);
  EXPECT_FALSE(hear("$PGRMC,A,218.8,100,,,,,,A,3,1,2,4,30"));
}

TEST_F(LiveReceiver, OwnShipsEchoIsKnownByHerNumberHerVdoOrHerPlace) {
  hear(vdm_of(257'000'001, {900, 0}, 0, 3));
  std::string own = vdm_of(257'000'007, {900, 0}, 0, 3);
  hear(own.replace(3, 3, "VDO").substr(0, own.find('*')));
  EXPECT_THAT(traffic_at(0), testing::IsEmpty());
  hear(vdm_of(257'000'007, {900, 0}, 0, 3));
  hear(vdm_of(257'000'008, {10, 2}, 0, 3));
  EXPECT_THAT(traffic_at(1), testing::IsEmpty());
  // One that comes as near on another course is no echo, nor one that draws away.
  hear(vdm_of(ferry, {20, 20}, 90, 3));
  hear(vdm_of(257'000'008, {75, 110}, 45, 5));
  EXPECT_EQ(traffic_at(25).size(), 2U);
}

TEST_F(LiveReceiver, AReportIsDatedByItsSecondUnlessThatStandsStill) {
  for (int time = 0; time <= 40; ++time) {
    if (time % 10 == 0) {
      hear(vdm_of(ferry, {2000, 5.0 * (time - 4)}, 90, 5, (time + 56) % 60));
      hear(vdm_of(ferry + 1, {3000, 5.0 * time}, 90, 5, 0));
    }
    const std::vector<live::Contact> ships = traffic_at(time);
    ASSERT_EQ(ships.size(), 2U);
    for (const live::Contact& ship : ships) EXPECT_NEAR(ship.at(time).position.y, 5 * time, 6) << time;
  }
}

TEST_F(LiveReceiver, OneWildPositionIsLeftOut) {
  hear(vdm_of(ferry, {2000, 0}, 90, 0));
  traffic_at(0);
  fix_at(5);
  hear(vdm_of(ferry, {9000, 0}, 90, 0));
  EXPECT_NEAR(traffic_at(10).at(0).at(10).position.x, 2000, 1);
  hear(vdm_of(ferry, {9000, 0}, 90, 0));
  EXPECT_NEAR(traffic_at(20).at(0).at(20).position.x, 9000, 1);
}

TEST_F(LiveReceiver, RadarTargetsAreReadInEachFormAndLostWhenTheRadarSaysSo) {
  hear("$HEHDT,30.0,T");
  hear("$RATTM,01,1.0,90.0,T,10.0,270.0,T,,,N,FERRY,T,");
  hear("$RATTM,02,3.0,60.0,R,10.8,180.0,R,,,K,,T,");
  hear("$RATLL,03," + place_fields({5000, 0}) + ",,000000,T,");
  std::vector<live::Contact> ships = traffic_at(0);
  ASSERT_EQ(ships.size(), 3U);
  EXPECT_EQ(ships[0].name, "FERRY");
  EXPECT_LT(distance(ships[0].at(10).position, {0, 1852 - 100 * knot}), 1);
  EXPECT_LT(distance(ships[1].at(100).position, {0, 3000}), 2) << "She closes at own ship's speed, so she lies still";
  hear("$RATTM,01,,,,,,,,,N,,L,");
  traffic_at(19);
  hear("$RATLL,03," + place_fields({4900, 0}) + ",,000020,T,");
  ships = traffic_at(20);
  ASSERT_EQ(ships.size(), 2U);
  EXPECT_NEAR(ships[1].at(20).velocity.x, -5, 0.1);
}

TEST_F(LiveReceiver, AShipThatRadarAndAisBothSeeIsOneAndKeepsHerId) {
  const auto hear_radar = [&](double time) {
    const Vec2 offset{2040 - 3 * time, 1000 - 5 * time};
    hear(fmt::format("$RATTM,07,{:.3f},{:.1f},T,9.5,272.0,T,,,N,,T,", norm(offset) / nautical_mile,
                     bearing_of(offset) / degree));
  };
  hear_radar(0);
  const std::int64_t id = traffic_at(0).at(0).ship.id;
  hear(vdm_of(ferry, {2000, 995}, 270, 5));
  // AIS then falls silent, and radar takes the lead.
  for (int time = 1; time < 100; ++time) {
    hear_radar(time);
    const std::vector<live::Contact> ships = traffic_at(time);
    ASSERT_EQ(ships.size(), 1U);
    EXPECT_EQ(ships[0].ship.id, id);
    EXPECT_EQ(ships[0].name, "MMSI 257000002");
    EXPECT_GT(ships[0].report.state.time_s, time - 47);
  }
  hear("$RATTM,08,1.0,15.0,T,9.5,90.0,T,,,N,,T,");
  EXPECT_EQ(traffic_at(100).size(), 2U);
}

TEST(LiveSentences, TheyAreFoundAmongGarbageAndOnlyWithARightChecksum) {
  const std::string good = nmea::with_checksum("$HEHDT,12.0,T");
  EXPECT_THAT(live::sentences_in("\x01\xff$GP" + good + good + "junk"), testing::ElementsAre(good, good));
  EXPECT_THAT(live::sentences_in("\\c:1750000000*5B\\" + good), testing::ElementsAre(good));
  EXPECT_THAT(live::sentences_in("$HEHDT,13.0,T" + good.substr(good.size() - 3)), testing::IsEmpty());
}

}  // namespace
}  // namespace searoom::test
