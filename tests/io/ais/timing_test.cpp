#include "io/ais/ais_fixture.hpp"

namespace searoom::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

const std::string with_status = "mmsi,time,lat,lon,sog,cog,status,shiptype\n";

TEST_F(Ais, AShipAtAnchorStaysWhereSheLiesThroughAnySilence) {
  // The second is of class B, and only her positions show that she gets nowhere.
  const Recording recording = recording_in(with_status +
                                           "1,-1000,57,20,0.4,90,1,70\n"
                                           "2,-400,57,20,0.6,90,,37\n2,-220,57,20,0.5,270,,37\n"
                                           "3,-400,57,20,0.4,90,5,70\n3,900,57,20,0.4,90,5,70\n");
  ASSERT_EQ(recording.ships.size(), 3);
  for (const ScriptedShip& ship : recording.ships) {
    for (const double time : {0, 800, 3000}) {
      EXPECT_LT(norm(ship.at(time).value().position), 1);
      EXPECT_EQ(ship.report(time, 0).value().track.at(0).velocity_mps, Vec2{});
    }
  }
}

TEST_F(Ais, AMovingShipIsKeptAsLongAsHerClassAndStatusMakeSilenceNormal) {
  const auto kept_for = [&](double speed, const std::string& status, double interval = 10) {
    const double north = latitude_after(interval * speed / 12);
    const ScriptedShip ship =
        recording_in(with_status + fmt::format("1,{0},57,20,{1},0,{2},70\n1,0,{3},20,{1},0,{2},70\n", -interval, speed,
                                               status, north))
            .ships.at(0);
    EXPECT_TRUE(ship.report(ship.until(), 0));
    return ship.until();
  };
  EXPECT_EQ(kept_for(12, "0"), 90);
  EXPECT_EQ(kept_for(1.5, "0"), 90);
  EXPECT_EQ(kept_for(3, "1"), 1080);
  EXPECT_EQ(kept_for(3.1, "1"), 90);
  EXPECT_EQ(kept_for(2, "", 180), 1080);
  EXPECT_EQ(kept_for(6, ""), 180);
  EXPECT_EQ(kept_for(12, "0", 360), 540);
}

TEST_F(Ais, AClassBSailingOrFishingVesselHasHerPrivilege) {
  const auto status_with = [&](int type, const std::string& status) {
    const ScriptedShip ship =
        recording_in(with_status + fmt::format("1,0,57,20,5,0,{0},{1}\n1,30,57.0007,20,5,0,{0},{1}\n", status, type))
            .ships.at(0);
    EXPECT_EQ(ship.report(10, 0).value().status, ship.truth().status);
    return ship.truth().status;
  };
  EXPECT_EQ(status_with(36, ""), NavStatus::sailing);
  EXPECT_EQ(status_with(30, "15"), NavStatus::fishing);
  EXPECT_EQ(status_with(37, ""), NavStatus::under_way);
  EXPECT_EQ(status_with(36, "0"), NavStatus::under_way);

  const std::string fix =
      armoured({{18, 6}, {0, 2}, {7, 30}, {0, 8}, {50, 10}, {0, 1}, {12'000'000, 28}, {34'200'000, 27}, {0, 56}});
  const std::string type = armoured({{24, 6}, {0, 2}, {7, 30}, {1, 2}, {36, 8}, {0, 120}});
  EXPECT_EQ(recording_in(tagged(noon, fix) + tagged(noon, type)).ships.at(0).truth().status, NavStatus::sailing);
}

TEST_F(Ais, TheMessagesSecondDatesTheFixAndTheStampItsArrival) {
  for (const int delay : {20, 40, -5}) {
    std::string log;
    for (int time = 0; time <= 120; time += 10)
      log += tagged(noon + time + delay, class_a(120, latitude_after(time), 20, 0, 0, 0, time % 60));
    const ScriptedShip ship = recording_in(log, noon).ships.at(0);
    EXPECT_NEAR(ship.state_at(55).position_m.x, 12 * knot * 55, 1) << delay;
    EXPECT_EQ(ship.report(55, 0).value().track.at(0).time_s, 50 - std::max(0, delay)) << delay;
    EXPECT_EQ(ship.report(1, 0).has_value(), delay < 0) << delay;
  }
}

TEST_F(Ais, ASecondThatIsStuckDatesNothing) {
  std::string log;
  for (int time = 0; time <= 120; time += 10)
    log += tagged(noon + time, class_a(120, latitude_after(time), 20, 0, 0, 0, 0));
  const Recording recording = recording_in(log, noon);
  EXPECT_NEAR(recording.ships.at(0).state_at(55).position_m.x, 12 * knot * 55, 1);
  EXPECT_THAT(recording.notes, Contains(HasSubstr("1 dated by the log")));
}

TEST_F(Ais, OneWrongDateDoesNotMoveTheRecording) {
  std::string rows;
  for (int time = 0; time <= 100; time += 20)
    rows += fmt::format("1,{},{},20,12,0,,,\n", noon + time, latitude_after(time));
  for (const std::string wrong : {"1970-01-01T00:00:00", "2025-06-15T11:00:00", "2099-01-01T00:00:00", "0"}) {
    const Recording recording = recording_of(fmt::format("2,{},57,20,0,0,,,\n{}", wrong, rows));
    EXPECT_EQ(recording.start_time, noon) << wrong;
    EXPECT_EQ(recording.end_s, 100) << wrong;
    EXPECT_EQ(recording.ships.size(), 1) << wrong;
  }
  EXPECT_THAT(recording_of("2,1970-01-01T00:00:00,57,20,0,0,,,\n" + rows).warnings,
              ElementsAre(HasSubstr("1 positions dated 1970-01-01")));
}

TEST_F(Ais, OneWrongBaseStationDoesNotMoveALog) {
  const auto station = [](int mmsi, int minute, int second) {
    return sentence(armoured(
        {{4, 6}, {0, 2}, {mmsi, 30}, {2025, 14}, {6, 4}, {15, 5}, {12, 5}, {minute, 6}, {second, 6}, {0, 90}}));
  };
  const std::string log = station(1, 0, 0) + station(1, 0, 10) + station(2, 50, 0) + station(1, 0, 20);
  EXPECT_EQ(messages_in(log + sentence(class_a(50, 57, 20, 0, 0))).at(0).time, noon + 20);
}

TEST_F(Ais, TimesMayBeSecondsFromTheStart) {
  const std::string text =
      with_status + fmt::format("1,20,{},20,12,0,0,70\n1,80,{},20,12,0,0,70\n1,30000,57,20,12,0,0,70\n",
                                latitude_after(20), latitude_after(80));
  for (const std::optional<double> start : {std::optional(noon), std::optional<double>()}) {
    const Recording recording = recording_in(text, start);
    EXPECT_EQ(recording.start_time, start);
    EXPECT_FALSE(recording.ships.at(0).at(10));
    EXPECT_NEAR(recording.ships.at(0).state_at(50).position_m.x, 12 * knot * 50, 1);
  }
  messages_in(text + "2,2025-06-15T12:00:00,57,20,0,0,0,70\n");
  EXPECT_THAT(tally.skipped, ElementsAre(Pair("with a date among counts of seconds", 1)));
  EXPECT_EQ(messages_in("mmsi,time_s,lat,lon\n1,45000,57,20\n").at(0).elapsed_s, 45000);
}

TEST_F(Ais, OneReportOfEachShipIsASnapshotAtTheNewest) {
  const std::string rows = "1,2025-06-15T11:55:00,57,20,12,0,,,\n2,2025-06-15T12:00:00,57.1,20,0,0,,,\n";
  for (const std::optional<double> start : {std::optional(noon + 30), std::optional<double>()}) {
    const Recording recording = recording_of(rows, start);
    EXPECT_EQ(recording.start_time, start.value_or(noon));
    ASSERT_EQ(recording.ships.size(), 2);
    EXPECT_NEAR(recording.ships[0].state_at(600).position_m.x, 12 * knot * (start ? 930 : 900), 1);
  }
}

}  // namespace
}  // namespace searoom::test
