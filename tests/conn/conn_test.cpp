// A boat that is not the planner's model, under the orders of a Conn.

#include "searoom/conn.hpp"

#include <gmock/gmock.h>

#include <set>

#include "support.hpp"

namespace searoom::test {
namespace {

/// Her heading and her speed each follow their order with one lag.
class ConnedBoat : public testing::Test {
 protected:
  void begin(const Goal& goal, const ConnOptions& steering = {}, const Chart& chart = {}, const Options& options = {}) {
    conn.emplace(supply(), chart, options, steering, store());
    conn->set_goal(goal);
    answers_speed = !steering.steer_only;
  }

  [[nodiscard]] Vec2 velocity() const { return speed * direction(heading) + current; }

  /// Until that time, or until she has arrived.
  void sail_until(double until) {
    for (; time < until && !has_raised(AlertKind::arrived); ++time) {
      Conn& steering = conn.value();
      steering.steer({time, position, velocity(), heading});
      if (std::fmod(time, 2) == 0) steering.plan(ships);
      order = steering.order();
      for (const Alert& alert : steering.alerts()) raised.insert(alert.kind);
      if (answers_helm) heading += wrap(order.heading_rad - heading) / helm_lag;
      if (answers_speed) speed += (order.speed_mps - speed) / 50;
      position = position + velocity();
      track.push_back(position);
      for (const Target& ship : ships) {
        const TargetState& state = ship.track.front();
        const Vec2 offset = state.position_m + (time + 1) * state.velocity_mps - position;
        if (norm(offset) < norm(closest)) closest = to_body(offset, direction(heading));
      }
    }
  }

  [[nodiscard]] bool has_raised(AlertKind kind) const { return raised.contains(kind); }

  std::optional<Conn> conn;
  std::vector<Target> ships;
  Vec2 current;
  double helm_lag = 40;
  bool answers_helm = true;
  bool answers_speed = true;
  double time = 0;
  Vec2 position;
  double heading = 0;
  double speed = full_speed;
  Order order;
  Polygon track;
  Vec2 closest{infinity, 0};
  std::set<AlertKind> raised;
};

TEST_F(ConnedBoat, SheGivesWayByHelmAloneAtWhateverSpeedSheIsMakingAndSaysWhy) {
  speed = 0.8 * full_speed;
  ships = {target_at({5000, 0}, 180, 3)};
  begin({{6000, 0}}, {.steer_only = true});
  sail_until(2);
  const NextManoeuvre next = conn.value().next_manoeuvre().value_or(NextManoeuvre{});
  EXPECT_GT(next.turn_rad, 25 * degree);
  EXPECT_EQ(next.target, 2);
  EXPECT_EQ(next.rule, "Rule 14");
  EXPECT_NEAR(order.speed_mps, speed, 0.05 * speed);
  sail_until(4000);
  EXPECT_THAT(raised, testing::ElementsAre(AlertKind::arrived));
  EXPECT_LT(closest.y, -7.5 * 85) << "She passes port to port, at the distance of the open sea";
}

TEST_F(ConnedBoat, WhereOnlySlowingWillDoABoatThatIsOnlySteeredRaisesTheAlarm) {
  // A slower ship fills the canal ahead of her.
  ships = {target_at({500, 0}, 0, 1)};
  begin({{2500, 0}}, {.steer_only = true}, {{basin({-300, -45}, {3500, 45})}}, confined);
  sail_until(60);
  EXPECT_TRUE(has_raised(AlertKind::slow_down));
}

TEST_F(ConnedBoat, SheIsHeadedIntoACurrentThatNobodyHasToldOf) {
  current = {0, 0.7};
  begin({.position_m = {4000, 0}, .cross_track = {{20, 20}}});
  sail_until(800);
  EXPECT_NEAR(wrap(heading), -std::asin(0.7 / speed), 1 * degree);
  EXPECT_NEAR(position.y, 0, 3);
}

TEST_F(ConnedBoat, ABoatFarMoreSluggishThanTheModelStillComesAbout) {
  helm_lag = 120;
  begin({{-2000, 0}});
  sail_until(1500);
  EXPECT_THAT(raised, testing::ElementsAre(AlertKind::arrived));
}

TEST_F(ConnedBoat, SheIsStoppedShortOfABerthForHerCrew) {
  begin({{1500, 0}, pi / 2, 0}, {}, {{block({1520, -500}, {1800, 500})}});
  sail_until(2000);
  ASSERT_TRUE(has_raised(AlertKind::arrived));
  raised.clear();
  for (int more = 0; more < 300; ++more) {
    sail_until(time + 1);
    raised.clear();
  }
  EXPECT_LT(speed, 0.05);
  EXPECT_NEAR(distance(position, {1500, 0}), 250, 180);
}

TEST_F(ConnedBoat, SheIsNotDrivenOutOfABerthThatNeedsHerThrusters) {
  speed = 0;
  begin({{-1500, 0}}, {}, {{block({60, -500}, {300, 500}), block({-200, 25}, {60, 500})}});
  sail_until(200);
  EXPECT_TRUE(has_raised(AlertKind::by_hand));
  EXPECT_LT(norm(position), 2);
}

TEST_F(ConnedBoat, AgroundSheGetsNoOrder) {
  begin({{-1500, 0}}, {}, {{block({-10, -100}, {300, 100})}});
  sail_until(2);
  EXPECT_FALSE(order.is_valid);
  EXPECT_EQ(order.speed_mps, 0);
  EXPECT_TRUE(has_raised(AlertKind::emergency));
}

TEST_F(ConnedBoat, AnAutopilotOrAnEngineThatDoesNotAnswerIsNoticed) {
  begin({.position_m = {3000, 9000}, .speed_limit_mps = full_speed / 2});
  answers_helm = answers_speed = false;
  sail_until(500);
  EXPECT_TRUE(has_raised(AlertKind::helm_unanswered));
  EXPECT_TRUE(has_raised(AlertKind::speed_unanswered));
}

TEST_F(ConnedBoat, BadInputIsNamedAndChangesNothing) {
  begin({{3000, 0}});
  Conn& steering = conn.value();
  EXPECT_THAT(refusal([&] { steering.plan(); }), testing::HasSubstr("no fix yet"));
  sail_until(10);
  EXPECT_THAT(refusal([&] { steering.steer({5}); }), testing::HasSubstr("time_s is 5"));
  EXPECT_THAT(refusal([&] { steering.steer({20, {NAN, 0}}); }), testing::HasSubstr("position_m"));
  EXPECT_THAT(refusal([&] { Conn(supply(), {}, {}, {.helm_lag_s = -1}); }), testing::HasSubstr("helm_lag_s is -1"));
  sail_until(12);
  EXPECT_TRUE(order.is_valid);
}

}  // namespace
}  // namespace searoom::test
