#include "pilot/close_quarters.hpp"

#include <gtest/gtest.h>

#include "model/trajectory.hpp"
#include "sim/simulator.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

/// She sails north at full speed. After 100 s a ship appears, at that place from hers.
Scenario surprised_by(Vec2 offset, double heading_deg, double speed) {
  Scenario scenario = passage_to({1500, 0});
  Target ship = target_at(Vec2{100 * full_speed, 0} + offset, heading_deg, speed);
  ship.track.front().time_s = 100;
  scenario.ships.emplace_back("ferry", ship);
  return scenario;
}

TEST(CloseQuarters, SheTakesAllWayOffRatherThanCrossCloseAhead) {
  for (const double ahead : {200, 215}) {
    SCOPED_TRACE(ahead);
    const double speed = 2.5;
    const double abeam = 330;
    const Voyage voyage = sail(surprised_by({ahead, abeam}, 270, speed), store());
    ASSERT_EQ(voyage.ending, Ending::arrived) << voyage.reason;
    const State as_she_passes = state_at(supply(), voyage.sailed, 100 + abeam / speed);
    EXPECT_LT(as_she_passes.position_m.x, 100 * full_speed + ahead);
    EXPECT_GT(voyage.least_hull_gap_m(), 15);
  }
}

TEST(CloseQuarters, IfWaitingDoesNotEndTheTroubleSheGoesOnAfterAll) {
  Bridge bridge(supply(), {}, confined, store(), {});
  CloseQuarters close_quarters;
  // However long she has waited, her passage crosses close ahead of a ship.
  const auto review_at = [&](double time, const Mode& mode) {
    Target ship = target_at({250, 300}, 270, 2.5);
    ship.track.front().time_s = time;
    const TimedState own{time, steady_state(supply(), {}, 0, full_speed)};
    const Situation situation{.own = own, .shore = bridge.shore, .room = bridge.room, .ships = {OtherShip(ship)}};
    const Lookout lookout(situation, bridge.options, bridge.vessel, bridge.agility);
    Encounters encounters(1);
    lookout.observe(fix_of(own), encounters);
    Commitment commitment{{bridge.emergency.steady_on(own, 300)}};
    Cycle cycle{situation, {bridge.land, bridge.safe_speed, lookout, encounters}, 2, bridge, commitment, {own, true}};
    return close_quarters.review(mode, cycle, {});
  };
  int time = 0;
  while (time < 1000 && std::holds_alternative<InRefuge>(review_at(time, Sailing{}))) {
    for (const int end = time + 100; time < end; time += 2) review_at(time, InRefuge{});
  }
  EXPECT_GE(time, 300);
  EXPECT_LE(time, 400);
  EXPECT_TRUE(std::holds_alternative<InRefuge>(review_at(time + 200, Sailing{}))) << "for new trouble";
}

}  // namespace
}  // namespace searoom::test
