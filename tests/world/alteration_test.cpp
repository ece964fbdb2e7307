#include <gmock/gmock.h>

#include "sim/scripted_ship.hpp"
#include "sim/sensors.hpp"
#include "support.hpp"
#include "world/plot.hpp"

namespace searoom::test {
namespace {

constexpr TargetErrors radar_errors{5, 0.2, 3 * degree};

/// A ship that starts northwards from the origin, and is reported to a plot every two seconds.
class PlottedShip {
 public:
  explicit PlottedShip(double speed, const TargetErrors& errors = {}, std::size_t seed = 1)
      : speed_(speed), sensors_({.seed = seed, .errors = errors}, {}, 1) {}

  /// Gives what the planner makes of her at the end.
  OtherShip sail(int seconds, double turn_dps = 0, double acceleration = 0) {
    for (int left = seconds; left > period_s; left -= period_s) step(turn_dps, acceleration);
    return step(turn_dps, acceleration);
  }

  void jump(double turn_deg, double speed_change) {
    now.heading_rad += turn_deg * degree;
    speed_ += speed_change;
  }

  TargetState now;

 private:
  static constexpr int period_s = 2;

  OtherShip step(double turn_dps, double acceleration) {
    now.time_s += period_s;
    now.position_m = now.position_m + period_s * (speed_ + acceleration * period_s / 2) *
                                          direction(now.heading_rad + turn_dps * degree * period_s / 2);
    jump(turn_dps * period_s, acceleration * period_s);
    now.velocity_mps = speed_ * direction(now.heading_rad);
    const Target truth{.id = 2, .length_m = 50, .width_m = 10, .track = {now}};
    return plot_.update(now.time_s, std::array{sensors_.observe(now.time_s, {}, truth).value_or(truth)}).at(0);
  }

  double speed_;
  Sensors sensors_;
  Plot plot_{120};
};

Vec2 final_velocity(const OtherShip& ship) { return ship.prediction.at(1e5).velocity; }
bool is_altering(const OtherShip& ship) {
  return ship.prediction.next_change(-infinity) < ship.prediction.known_until();
}
double turn_to_come_deg(const OtherShip& ship) {
  return turn_between(ship.prediction.at(-1).velocity, final_velocity(ship)) / degree;
}

TEST(SeenAlteration, ASteadyShipIsPredictedExactlyAsReported) {
  PlottedShip ship(5);
  ship.jump(37, 0);
  const OtherShip seen = ship.sail(200);
  EXPECT_EQ(seen.prediction.known_until(), 200);
  EXPECT_EQ(seen.prediction.at(500).position, ship.now.position_m + 300 * ship.now.velocity_mps);
}

TEST(SeenAlteration, ASteadyShipWithNoiseIsSeldomTakenToAlterAndIsOtherwiseAsTheFilterShowsHer) {
  int false_alarms = 0;
  for (std::size_t seed = 1; seed <= 10; ++seed) {
    Plot plot(120);
    Sensors sensors({.seed = seed, .errors = radar_errors}, {}, 1);
    std::optional<TrackFilter> filter;
    for (int time = 0; time < 2000; time += 2) {
      Target report = target_at({4.0 * time, 0}, 0, 4);
      report.track.front().time_s = time;
      report = sensors.observe(time, {}, report).value_or(report);
      if (!filter) filter.emplace(report.track.front(), report.errors);
      filter->update(report.track.front(), report.errors);
      const Fix seen = plot.update(time, std::array{report}).at(0).prediction.at(time + 300);
      false_alarms += seen.position == filter->state().position_m + 300 * filter->state().velocity_mps ? 0 : 1;
    }
  }
  RecordProperty("false_alarms", false_alarms);
  EXPECT_LT(false_alarms, 20) << "of 10,000 reports";
}

TEST(SeenAlteration, ATurnGoesOnAlongItsCircleForAMinute) {
  PlottedShip ship(5);
  ship.sail(100);
  const OtherShip seen = ship.sail(60, -0.5);
  EXPECT_NEAR(turn_to_come_deg(seen), -30, 3);
  EXPECT_EQ(seen.prediction.known_until(), 220);
  ship.sail(60, -0.5);
  EXPECT_LT(distance(seen.prediction.at(220).position, ship.now.position_m), 8);
  EXPECT_NEAR(bearing_of(seen.prediction.at(220).bow), ship.now.heading_rad, 3 * degree);
}

TEST(SeenAlteration, AFastTurnThroughSouthIsBoundedByItsAngleAndEndsSoonAfterSheSteadies) {
  PlottedShip ship(5);
  ship.jump(150, 0);
  EXPECT_NEAR(turn_to_come_deg(ship.sail(20, 2)), 45, 1e-6);
  EXPECT_FALSE(is_altering(ship.sail(6)));
}

TEST(SeenAlteration, AScriptedArcOfShortChordsIsATurn) {
  const ScriptedShip ship("arc",
                          {2, 50, 10, {}, {}, track_along({{{}, 5}, {{1000, 0}, 5, 500}, {{1000, 1000}, 5}}, 0)});
  Plot plot(120);
  for (int time = 0; time < 260; time += 2) {
    const OtherShip seen = plot.update(time, std::array{ship.report(time, 0).value_or(Target{})}).at(0);
    if (time < 130) continue;
    EXPECT_NEAR(turn_to_come_deg(seen), 60 * 5 / 500.0 / degree, 3) << time;
  }
}

TEST(SeenAlteration, OneJumpOfCourseOrSpeedIsNoAlteration) {
  for (const TargetErrors& errors : {TargetErrors{}, radar_errors}) {
    int false_alarms = 0;
    for (const int size : {3, 10, 30, 90}) {
      PlottedShip ship(5, errors);
      ship.sail(200);
      ship.jump(size, -0.03 * size);
      for (int cycle = 0; cycle < 100; ++cycle) false_alarms += is_altering(ship.sail(2)) ? 1 : 0;
    }
    EXPECT_LE(false_alarms, errors == TargetErrors{} ? 0 : 4);
  }
}

TEST(SeenAlteration, ATurnIsFoundInNoiseAndSoIsItsEnd) {
  for (std::size_t seed = 1; seed <= 10; ++seed) {
    PlottedShip ship(5, radar_errors, seed);
    ship.sail(100);
    const OtherShip seen = ship.sail(60, 0.6);
    EXPECT_NEAR(turn_to_come_deg(seen), 36, 10) << seed;
    EXPECT_NEAR(bearing_of(seen.prediction.at(160).velocity), ship.now.heading_rad, 4 * degree) << seed;
    EXPECT_FALSE(is_altering(ship.sail(30))) << seed;
  }
}

TEST(SeenAlteration, HerHeadingShowsATurnAndItsEndWhereHerCourseIsTooNoisy) {
  int found = 0;
  int ended = 0;
  for (std::size_t seed = 1; seed <= 20; ++seed) {
    PlottedShip ship(2, {3, 0.2, degree}, seed);
    ship.sail(100);
    found += is_altering(ship.sail(16, 1.2)) ? 1 : 0;
    ship.sail(30, 1.2);
    ended += is_altering(ship.sail(8)) ? 0 : 1;
  }
  EXPECT_GE(found, 18);
  EXPECT_GE(ended, 18);
}

TEST(SeenAlteration, AShipThatSlowsComesToRestAndNeverGoesAstern) {
  PlottedShip ship(4);
  const OtherShip seen = ship.sail(20, 0, -0.1);
  EXPECT_EQ(final_velocity(seen), Vec2{});
  EXPECT_NEAR(seen.prediction.at(1000).position.x, 4 * 4 / (2 * 0.1), 1e-6);
}

TEST(SeenAlteration, AShipThatGathersWayGainsABoundedSpeed) {
  PlottedShip ship(0);
  const OtherShip seen = ship.sail(20, 0, 0.1);
  EXPECT_NEAR(norm(final_velocity(seen)), 2 + 5 * knot, 1e-9);
  EXPECT_EQ(seen.usual_speed, seen.prediction.top_speed());
}

TEST(SeenAlteration, ReportsAMinuteApartShowOnlyThatSheSlows) {
  const auto seen_to_alter = [](int interval, double turn_dps, double acceleration) {
    Plot plot(120);
    std::vector<OtherShip> ships;
    for (int time = 0; time <= 120; time += interval) {
      Target report = target_at({}, turn_dps * time, 6 + acceleration * time);
      report.track.front().time_s = time;
      plot.update(time, std::array{report});
      ships = plot.update(time + 2, std::array{report});
    }
    return is_altering(ships.at(0));
  };
  EXPECT_TRUE(seen_to_alter(30, 0.5, 0));
  EXPECT_TRUE(seen_to_alter(30, 0, 0.02));
  EXPECT_FALSE(seen_to_alter(60, 0.5, 0));
  EXPECT_FALSE(seen_to_alter(60, 0, 0.02));
  EXPECT_TRUE(seen_to_alter(60, 0, -0.02));
}

TEST(SeenAlteration, AReportedRateCountsAtOnceAndOverrulesTheCourses) {
  PlottedShip ship(5);
  ship.now.turn_rate_radps = 0.5 * degree;
  EXPECT_NEAR(turn_to_come_deg(ship.sail(2)), 30, 1e-6);
  ship.now.turn_rate_radps = 0.1 * degree;
  EXPECT_FALSE(is_altering(ship.sail(30, 1)));
}

TEST(SeenAlteration, AShipThatYawsOrSwingsWhereSheLiesIsNotTurning) {
  PlottedShip yawing(5);
  yawing.now.turn_rate_radps = degree;
  yawing.sail(4);
  for (const double side : {-1, 1, -1}) {
    yawing.now.turn_rate_radps = side * degree;
    EXPECT_FALSE(is_altering(yawing.sail(4)));
  }
  EXPECT_TRUE(is_altering(yawing.sail(30)));

  PlottedShip anchored(0.2);
  anchored.now.turn_rate_radps = degree;
  EXPECT_FALSE(is_altering(anchored.sail(30, 1)));
}

TEST(SeenAlteration, ACallersTrackIsLeftAsGivenAndTheLimitCountsFromTheReport) {
  Target target = target_at({}, 0, 5);
  target.track.front().turn_rate_radps = degree;
  Plot plot(120, 100);
  EXPECT_EQ(plot.update(0, std::array{target}).at(0).prediction.valid_until(), 100);
  EXPECT_TRUE(is_altering(plot.update(2, {}).at(0)));
  target.track.push_back({10, {50, 0}, {5, 0}, 0, degree});
  EXPECT_EQ(plot.update(4, std::array{target}).at(0).prediction.at(110).position, (Vec2{550, 0}));
}

TEST(SeenAlteration, HerUsualSpeedIsTheMostOfTheLastTenMinutes) {
  PlottedShip ship(6);
  ship.sail(10);
  ship.jump(0, -2);
  ship.sail(100);
  ship.jump(0, -4);
  EXPECT_EQ(ship.sail(490).usual_speed, 6);
  EXPECT_EQ(ship.sail(20).usual_speed, 4);
  EXPECT_EQ(ship.sail(100).usual_speed, 0);
}

TEST(SeenAlteration, AnImpossibleRateOfTurnIsRefused) {
  for (const double rate : {30.0, -infinity, std::nan("")}) {
    Target target = target_at({}, 0, 5);
    target.track[0].turn_rate_radps = rate;
    EXPECT_THAT(refusal([&] { validate(target, 0); }), testing::HasSubstr("track.turn_rate_radps"));
  }
}

}  // namespace
}  // namespace searoom::test
