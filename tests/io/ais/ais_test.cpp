#include "io/ais/ais_fixture.hpp"
#include "io/text/instant.hpp"
#include "sim/sensors.hpp"

namespace searoom::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Pair;

TEST_F(Ais, WhatIsNotAvailableIsNeverAValue) {
  const auto messages =
      messages_in(sentence(class_a(123, -33.5, -70.25, 2805, 10)) + sentence(class_a(1023, 91, 181, 3600, 511)));
  ASSERT_EQ(messages.size(), 2);
  EXPECT_EQ(messages[0].position.value_or(GeoPoint{}).lat, -33.5);
  EXPECT_EQ(messages[0].position.value_or(GeoPoint{}).lon, -70.25);
  EXPECT_EQ(messages[0].speed_kn, 12.3);
  EXPECT_EQ(messages[0].course_deg, 280.5);
  EXPECT_EQ(messages[0].heading_deg, 10);
  EXPECT_EQ(status_of(messages[0].status.value_or(0)), NavStatus::fishing);
  EXPECT_FALSE(messages[1].position || messages[1].speed_kn || messages[1].course_deg || messages[1].heading_deg);
}

TEST_F(Ais, TheRateOfTurnIsDecodedUnlessItsCodeCarriesNone) {
  const auto rate_of = [&](int field) {
    return messages_in(sentence(class_a(50, 57, 20, 0, 0, field))).at(0).turn_deg_per_min;
  };
  EXPECT_EQ(rate_of(0), 0);
  EXPECT_NEAR(rate_of(19).value_or(0), 16.1, 0.05);
  EXPECT_NEAR(rate_of(-126).value_or(0), -708.7, 0.05);
  for (const int field : {127, -127, -128}) EXPECT_FALSE(rate_of(field)) << field;
}

TEST_F(Ais, ATablesRateOfTurnReachesThePlannerThroughNoisySensors) {
  const auto table = scratch.write("a.csv",
                                   "MMSI,Time,LAT,LON,ROT,SOG,COG\n"
                                   "230000001,2025-06-15T12:00:00,57.0000,20,-30.0,10,0\n"
                                   "230000001,2025-06-15T12:00:10,57.0005,20,,10,0\n"
                                   "230000001,2025-06-15T12:00:20,57.0010,20,-731.4,10,0\n"
                                   "230000001,2025-06-15T12:00:30,57.0015,20,fastleft,10,0\n");
  const Recording recording = read_recording({table}, Frame({57, 20}), {Box{{}, {}}.grown(1e3), std::nullopt, 600});
  Sensors sensors({.errors = {5, 0.2, degree}}, {}, 1);
  const auto rate_at = [&](double time) {
    const Target report = recording.ships.at(0).report(time, 0).value_or(Target{});
    return sensors.observe(time, {}, report).value_or(Target{}).track.at(0).turn_rate_radps;
  };
  EXPECT_NEAR(rate_at(0).value_or(0), -0.5 * degree, 1e-8);
  EXPECT_FALSE(rate_at(10));
  EXPECT_FALSE(rate_at(20));
  EXPECT_FALSE(rate_at(30));
  EXPECT_EQ(recording.ships.at(0).truth().track.back().time_s, 30);
  EXPECT_THAT(read_ais(table, [](const AisMessage&) {}).text(), HasSubstr("1 rates of turn that are not numbers"));
}

TEST_F(Ais, TheStreamGoesOnPastFaultsWhichAreCounted) {
  const std::string fix = class_a(50, 57, 20, 0, 0);
  std::string spoilt = sentence(fix);
  spoilt[20] = 'w';
  const auto messages = messages_in(sentence(static_data().substr(0, 40), "2,1,3") +
                                    with_checksum('$', "GPRMC,120000.00,A,5700.0,N,02000.0,E,0,,150625,,,A") + "\n" +
                                    sentence(static_data().substr(40), "2,2,3") + sentence(fix, "0,1,") + spoilt +
                                    sentence(fix, "2,2,4") + sentence(fix.substr(0, 12)) + "junk\n" +
                                    with_checksum('\\', "s:mast,c:1749988860") + "\\" + sentence(fix, "1,1,", "BS"));
  ASSERT_EQ(messages.size(), 2);
  EXPECT_EQ(messages[0].name, "AB");
  EXPECT_EQ(messages[0].length_m, 100);
  EXPECT_EQ(messages[0].centre, (Vec2{30, 0}));
  EXPECT_EQ(messages[0].time, noon);
  EXPECT_EQ(messages[1].time, noon + 60);
  EXPECT_EQ(tally.text(),
            "2 records read; skipped: 1 lines with no sentence, 1 malformed, 1 too short, 1 with a bad checksum, 1 "
            "with a part missing");
}

TEST_F(Ais, TablesAsPeopleSaveThemReadAlike) {
  std::string utf16 = "\xFF\xFE";
  for (const char letter : header + "230000001,2025-06-15T12:00:00,57.5,20.25,4,280,511,A,50\r")
    utf16.append({letter, '\0'});
  for (const std::string& text :
       {header + "230000001,2025-06-15T12:00:00,57.5,20.25,4.0,-129.6,511.0,A,50.0", utf16,
        std::string("\xEF\xBB\xBFShips\r\n\r\nlon;LAT;cog;Sog;basedatetime;mmsi\r\n;;\r\n20,25;57,5;280;4;15.06.2025 "
                    "12:00:00;230000001\r\n"),
        header + "\"230000001\",6/15/2025 12:00:00 PM,57.5,20.25,4,280,,\"A, \"\"B\"\"\",\n",
        std::string("# Timestamp,Type of mobile,MMSI,Latitude,Longitude,SOG,COG,Heading,A,B,C,D\n15/06/2025 "
                    "12:00:00,Base Station,2190001,57,20,,,,,,,\n15/06/2025 12:00:00,Class "
                    "A,230000001,57.5,20.25,4,280,Unknown,40,10,4,4\n")}) {
    const auto messages = messages_in(text);
    ASSERT_EQ(messages.size(), 1) << text;
    EXPECT_EQ(messages[0].time, noon) << text;
    EXPECT_EQ(messages[0].position.value_or(GeoPoint{}).lon, 20.25) << text;
    EXPECT_NEAR(messages[0].course_deg.value_or(0), 280, 1e-9) << text;
    EXPECT_FALSE(messages[0].heading_deg) << text;
  }
  EXPECT_THAT(tally.skipped, Contains(Pair("that are not of ships", 1)));
}

TEST_F(Ais, WhatIsUnclearIsRefusedWithItsCause) {
  for (const auto& [row, cause] : {std::pair{"230000001,01/06/2025 12:00:00,57,20,,,,,\n", "either of two days"},
                                   {"230000001,2025-06-15 12:00,57,20,,,,,\n", "seconds too"},
                                   {"230000001,45823.5,57,20,,,,,\n", "count of days"},
                                   {"230000001,202506151200,57,20,,,,,\n", "no time that can be read"},
                                   {"2.3E+08,2025-06-15T12:00:00,57,20,,,,,\n", "all nine digits"},
                                   {"230000001,2025-06-15T12:00:00,57,2", "wrong number of cells"},
                                   {"230000001,2025-06-15T12:00:00,20,57,,,,,\n", "swapped"}}) {
    EXPECT_THAT(refusal([&, row = row] { recording_of(row); }), HasSubstr(cause));
  }
  EXPECT_THAT(refusal([&] { recording_of("230000001,2025-06-15T12:00:00,57,20,,,,,\n", 0); }),
              HasSubstr("from 2025-06-15T12:00:00Z"));
  EXPECT_THAT(refusal([&] { messages_in("01/06/2025 12:00:00 " + sentence(class_a(50, 57, 20, 0, 0))); }),
              HasSubstr("either of two days"));
  EXPECT_THAT(refusal([&] { messages_in(std::string(2'000'000, 'x')); }), HasSubstr("longer than"));
}

TEST_F(Ais, ThePlannerSeesReportsOnlyAsTheyArriveAndNeverAWildOne) {
  const Recording recording = recording_of(
      "230000001,2025-06-15T12:02:00,57.004,20,7,90,10,A,50\n"
      "230000001,2025-06-15T12:00:00,57.000,20,7,0,0,A,50\n"
      "230000001,2025-06-15T12:00:30,57.100,20,7,0,0,A,50\n"
      "230000001,2025-06-15T12:01:00,57.002,20,7,280,10,A,50\n"
      "230000002,2025-06-15T12:01:00,58.000,20,7,0,0,Far,50\n");
  ASSERT_EQ(recording.ships.size(), 1);
  EXPECT_THAT(recording.notes, Contains(HasSubstr("1 positions rejected as jumps")));
  const ScriptedShip& ship = recording.ships.front();
  EXPECT_NEAR(ship.state_at(30).position_m.x, 111.4, 0.1);
  EXPECT_EQ(ship.report(59, 600).value_or(Target{}).track.at(0).time_s, 0);
  const Target drifting = ship.report(60, 600).value_or(Target{});
  ASSERT_EQ(drifting.track.size(), 1);
  EXPECT_NEAR(bearing_of(drifting.track[0].velocity_mps), -80 * degree, 1e-6);
  EXPECT_NEAR(drifting.track[0].heading_rad, 10 * degree, 1e-6);
  EXPECT_FALSE(ship.at(600));
}

TEST_F(Ais, AFerryThatRunsSternFirstIsMetByTheWaySheGoes) {
  const auto table = scratch.write(
      "a.csv", "MMSI,Time,LAT,LON,SOG,COG,Heading,A,B,C,D\n230000001,2025-06-15T12:00:00,57,20,15,200,20,80,20,5,5\n");
  const TargetState state =
      read_recording({table}, Frame({57, 20}), {Box{{}, {}}.grown(1e3), std::nullopt, 600}).ships.at(0).state_at(0);
  EXPECT_NEAR(wrap(state.heading_rad), -160 * degree, 1e-6);
  EXPECT_LT(distance(state.position_m, 30 * direction(20 * degree)), 1e-3);
}

TEST_F(Ais, ALogWithNoTimesIsASnapshot) {
  const std::string log = sentence(class_a(50, 57, 20, 0, 0)) + sentence(class_a(100, 57, 20, 900, 90));
  const Recording recording =
      read_recording({scratch.write("a.log", log)}, Frame({57, 20}), {Box{{}, {}}.grown(1e3), std::nullopt, 600});
  EXPECT_NEAR(recording.ships.at(0).state_at(3600).position_m.y, 10 * nautical_mile, 1);
  EXPECT_THAT(recording.notes.back(), HasSubstr("no times"));
}

}  // namespace
}  // namespace searoom::test
