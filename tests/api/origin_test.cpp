#include <gmock/gmock.h>

#include "support.hpp"

namespace searoom::test {
namespace {

/// Coordinates that a caller has moved to, in terms of her first ones.
struct Coordinates {
  Vec2 origin;
  double turn = 0;

  [[nodiscard]] Vec2 vector(Vec2 first) const { return to_body(first, direction(turn)); }
  [[nodiscard]] Vec2 point(Vec2 first) const { return vector(first - origin); }
  [[nodiscard]] State state(State first) const {
    first.position_m = point(first.position_m);
    first.heading_rad = wrap(first.heading_rad - turn);
    return first;
  }
  [[nodiscard]] Target target(Target first) const {
    for (TargetState& at : first.track)
      at = {at.time_s, point(at.position_m), vector(at.velocity_mps), wrap(at.heading_rad - turn)};
    return first;
  }
};

TEST(MoveOrigin, LeavesThePlanWhereItIsOnTheWater) {
  const Chart island{{block({500, -60}, {650, 90})}};
  Planner fixed(supply(), island, confined, store());
  Planner moving(supply(), island, confined, store());
  for (Planner* planner : {&fixed, &moving}) planner->set_goal({.position_m = {1500, 0}});
  const Target ship = target_at({900, 500}, 270, 2);
  State own = steady_state(supply(), {}, 0, full_speed);
  Coordinates now;
  for (int cycle = 0; cycle < 12; ++cycle) {
    const double time = 2.0 * cycle;
    if (cycle % 3 == 2) {
      const Coordinates next{{4e5 * cycle, -3e5}, 0.9 * cycle};
      moving.move_origin(now.point(next.origin), next.turn - now.turn);
      now = next;
    }
    const Plan expected = fixed.step(time, own, std::array{ship});
    const Plan plan = moving.step(time, now.state(own), std::array{now.target(ship)});
    EXPECT_EQ(plan.search.has_value(), expected.search.has_value()) << cycle;
    EXPECT_EQ(plan.targets.at(0).state, expected.targets.at(0).state);
    for (const double ahead : {0, 60, 300}) {
      const State got = state_at(supply(), plan.reference, time + ahead);
      const State wanted = now.state(state_at(supply(), expected.reference, time + ahead));
      EXPECT_LT(distance(got.position_m, wanted.position_m), 0.01) << cycle;
      EXPECT_NEAR(wrap(got.heading_rad - wanted.heading_rad), 0, 1e-3);
    }
    own = state_at(supply(), expected.reference, time + 2);
  }
}

TEST(MoveOrigin, ALaterGoalIsInTheNewCoordinatesAndABadMoveChangesNothing) {
  Planner planner(supply(), {}, confined, store());
  planner.move_origin({2e7, 0}, pi / 2);
  EXPECT_THAT(refusal([&] { planner.move_origin({NAN, 0}); }), testing::HasSubstr("origin_m.x is nan"));
  EXPECT_THAT(refusal([&] { planner.move_origin({}, infinity); }), testing::HasSubstr("turn_rad"));
  EXPECT_THAT(refusal([&] { planner.move_origin({0, -4e7}); }), testing::HasSubstr("from the first origin"));
  planner.set_goal({.position_m = {800, 100}, .heading_rad = 0, .speed_mps = 0});
  const State end = planner.step(0, steady_state(supply(), {}, 0, full_speed)).reference.back().state;
  EXPECT_LT(distance(end.position_m, {800, 100}), 1);
  EXPECT_NEAR(wrap(end.heading_rad), 0, degree);
}

}  // namespace
}  // namespace searoom::test
