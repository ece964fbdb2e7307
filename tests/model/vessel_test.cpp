#include <gmock/gmock.h>

#include "model/builtin.hpp"
#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/running_cost.hpp"
#include "model/trajectory.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

using testing::HasSubstr;

TEST(Vessel, SupplyHoldsThreeAndSixKnotsAtTheKnownPropellerSpeeds) {
  EXPECT_NEAR(steady_state(supply(), {}, 0, 3 * knot).thruster_speed_rps[0], 0.5866, 1e-4);
  EXPECT_NEAR(steady_state(supply(), {}, 0, 6 * knot).thruster_speed_rps[1], 1.0895, 1e-4);
}

TEST(Vessel, EveryBuiltInShipIsValidAndHasANameOfItsOwn) {
  const std::vector<std::string> names = builtin_vessel_names();
  EXPECT_THAT(names, testing::IsSupersetOf({"supply", "coaster", "usv"}));
  for (const std::string& name : names) {
    EXPECT_EQ(std::ranges::count(names, name), 1) << name;
    EXPECT_NO_THROW(validate(builtin_vessel(name))) << name;
  }
}

TEST(Vessel, LopsidedShipGetsTheHelmThatHoldsItsCourse) {
  const Vessel vessel = lopsided();
  const State steady = steady_state(vessel, {}, 0, full_speed);
  const Drift drift = reintegrate(vessel, hold(steady, 100, 2));
  EXPECT_LT(drift.position, 1e-6);
  EXPECT_NE(steady.thruster_angle_rad[0], 0);
}

TEST(Vessel, RunningCostIsThePapers) {
  State end;
  end.thruster_speed_rps = {0.1, 0};
  end.thruster_angle_rad = {0, 0.2};
  const Trajectory trajectory{{0, {}}, {2, end}, {5, end}};
  const double expected = 2 * (1 + 100 * square(0.05) + 100 * square(0.1)) + 3 * (1 + 0.1 * square(0.1));
  EXPECT_NEAR(running_cost(channels_of(supply(), {}), trajectory), expected, 1e-12);
}

TEST(Vessel, ImpossibleFiguresAreNamed) {
  Vessel vessel = supply();
  vessel.inertia.yaw = -1;
  EXPECT_THAT(refusal([&] { validate(vessel); }), HasSubstr("inertia.yaw is -1"));
  vessel = supply();
  vessel.max_speed_mps = 20 * knot;
  EXPECT_THAT(refusal([&] { validate(vessel); }), HasSubstr("cannot hold the ship on a straight course at 20 kn"));
  vessel = supply();
  vessel.thrusters.clear();
  EXPECT_THAT(refusal([&] { validate(vessel); }), HasSubstr("thrusters has 0 entries"));
  EXPECT_THAT(refusal([] { builtin_vessel("yacht"); }), HasSubstr("supply"));
}

TEST(Vessel, ScaledShipsHoldACourseAtTheirSpeed) {
  for (const auto& [length, knots] : {std::pair{2.0, 5.0}, {20.0, 25.0}, {122.0, 10.0}, {400.0, 8.0}, {400.0, 24.0}}) {
    const Vessel vessel = scaled_vessel(length, length / 5, knots * knot);
    EXPECT_NEAR(length_of(vessel), length, 1e-9);
    State state = steady_state(vessel, {}, 0, vessel.max_speed_mps);
    const double nudge = 0.01 * vessel.max_speed_mps / length;
    state.yaw_rate_radps = nudge;
    for (int k = 0; k < 500; ++k) state = advance(vessel, state, state, integration_step(vessel));
    EXPECT_LT(std::abs(state.yaw_rate_radps), nudge / 10) << length << " m";
  }
}

TEST(Trajectory, AppendingKeepsTimeAndAnglesContinuous) {
  Trajectory first = hold(steady_state(supply(), {}, 2 * pi, 1), 10, 2);
  append(first, hold(steady_state(supply(), {10, 0}, 0, 1), 6, 2));
  EXPECT_DOUBLE_EQ(end_time(first), 16);
  EXPECT_DOUBLE_EQ(first.back().state.heading_rad, 2 * pi);
  const Trajectory part = slice(supply(), first, 3, 13);
  EXPECT_NEAR(part.front().state.position_m.x, 3, 1e-9);
  EXPECT_NEAR(part.back().state.position_m.x, 13, 1e-9);
}

}  // namespace
}  // namespace searoom::test
