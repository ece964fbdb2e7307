#include <gmock/gmock.h>

#include "model/dynamics.hpp"
#include "model/estimator.hpp"
#include "model/holding.hpp"
#include "model/trajectory.hpp"
#include "sim/simulator.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

const OwnErrors gnss{0.3, 0.2 * degree, 0.03, 0.03 * degree};

/// To a berth 6 m off a quay on the starboard side.
Scenario docking() {
  Scenario scenario = passage_to({700, 100});
  scenario.goal.heading_rad = 0;
  scenario.goal.speed_mps = 0;
  scenario.chart = {{block({550, 116.1}, {850, 200})}};
  return scenario;
}

void expect_berthed(const Scenario& scenario) {
  const Voyage voyage = sail(scenario, store());
  ASSERT_EQ(voyage.ending, Ending::arrived) << voyage.reason;
  const State& end = voyage.sailed.back().state;
  EXPECT_LT(distance(end.position_m, scenario.goal.position_m), 1);
  EXPECT_LT(std::abs(wrap(end.heading_rad)), degree);
  EXPECT_LT(speed_of(end), 0.05);
  EXPECT_GT(voyage.least_land_gap_m, 3);
  EXPECT_TRUE(voyage.alarms.empty());
}

TEST(Weather, ACurrentCarriesTheShipAlongAndChangesNothingElse) {
  const Vec2 current{0.4, -0.7};
  State calm = steady_state(lopsided(), {}, 1, 2);
  calm.yaw_rate_radps = 0.02;
  State carried = calm;
  carried.surge_mps += to_body(current, direction(1)).x;
  carried.sway_mps += to_body(current, direction(1)).y;
  for (int step = 0; step < 200; ++step) {
    calm = advance(lopsided(), calm, calm, 0.5);
    carried = advance(lopsided(), carried, carried, 0.5, {{{}, current}});
  }
  EXPECT_LT(distance(carried.position_m, calm.position_m + 100 * current), 1e-4);
  EXPECT_NEAR(carried.heading_rad, calm.heading_rad, 1e-6);
}

TEST(Weather, WindFromTheStarboardBowPushesAsternAndToPort) {
  const double angle = 30 * degree;
  const Axes force = hull_force(supply(), steady_state(supply(), {}, 0, 0), {{-10 * direction(angle), {}}});
  const double pressure = 1.225 / 2 * 100;
  EXPECT_NEAR(force.surge, -pressure * 0.7 * 300 * std::cos(angle), 5);
  EXPECT_NEAR(force.sway, -pressure * 0.8 * 700 * std::sin(angle), 5);
  EXPECT_NEAR(force.yaw, -pressure * 0.1 * 700 * 85.3 * std::sin(2 * angle), 5);
}

TEST(Weather, StateAtFollowsATrajectoryThatWasSailedInWeather) {
  const Conditions conditions{{{5, 12}, {0, 0.5}}};
  const State start = steady_state(supply(), {}, 0, 3);
  const State middle = advance(supply(), start, start, 1, conditions);
  const State found = state_at(supply(), {{0, start}, {2, advance(supply(), middle, start, 1, conditions)}}, 1);
  EXPECT_LT(distance(found.position_m, middle.position_m), 1e-3);
  EXPECT_NEAR(found.sway_mps, middle.sway_mps, 2e-3);
}

TEST(Weather, TheEstimatorLearnsMassDragAndCurrentThroughNoise) {
  const Conditions truth{{{}, {0.3, -0.2}}, 1.2, 0.8};
  Estimator estimator(supply(), gnss);
  Sensors sensors({}, gnss, 1);
  State state = steady_state(supply(), {}, 0, 3);
  double error = 0;
  for (int k = 0; k < 400; ++k) {
    const State estimate = estimator.update({2.0 * k, sensors.measure(state)}, {});
    if (k >= 300) error += distance(estimate.position_m, state.position_m) / 100;
    State settings = state;
    settings.thruster_angle_rad[0] = 0.5 * std::sin(k / 25.0);
    settings.thruster_speed_rps[1] += 0.02 * std::sin(k / 14.0);
    state = advance(supply(), state, settings, 2, truth);
  }
  EXPECT_NEAR(estimator.conditions().mass, 1.2, 0.05);
  EXPECT_NEAR(estimator.conditions().drag, 0.8, 0.05);
  EXPECT_LT(distance(estimator.conditions().weather.current_mps, truth.weather.current_mps), 0.06);
  EXPECT_LT(error, 0.2);
}

TEST(Weather, BerthsWithMassAndDragAFifthOff) {
  for (const auto& [mass, drag] : {std::pair{1.2, 0.8}, {0.8, 1.2}, {1.2, 1.2}, {0.8, 0.8}}) {
    SCOPED_TRACE(testing::Message() << mass << " " << drag);
    Scenario scenario = docking();
    scenario.conditions = {{}, mass, drag};
    expect_berthed(scenario);
  }
}

TEST(Weather, BerthsInAnOnshoreWindAndCurrentOfWhichItIsNotTold) {
  Scenario scenario = docking();
  scenario.conditions = {{{0, 14}, {0.2, 0.3}}, 1.2, 1.2};
  scenario.weather_known = 0;
  scenario.options.own_errors = gnss;
  expect_berthed(scenario);
  scenario.options.improve.enabled = false;
  expect_berthed(scenario);
}

TEST(Weather, AShipThatCannotHoldHerPlaceKeepsFartherOffLandWhereSheCan) {
  const Vessel coaster = builtin_vessel("coaster");
  const auto gap_in = [&](const Weather& weather, const Chart& chart) {
    Planner planner(coaster, chart,
                    {.waters = Waters::confined, .clearance = {.weight = 0}, .improve = {.enabled = false}}, store());
    planner.set_goal({.position_m = {2000, 0}});
    planner.set_weather(weather);
    const Plan plan = planner.step(0, steady_state(coaster, {}, 0, coaster.max_speed_mps));
    EXPECT_EQ(plan.status, Status::under_way);
    return least_land_gap(coaster, chart, plan.reference);
  };
  const Chart point{{block({900, 13}, {1100, 900})}};
  EXPECT_LT(gap_in({}, point), 7);
  EXPECT_GT(gap_in({{0, 12}, {0, 0.2}}, point), 15);
  const Chart gate{{basin({-300, -300}, {2500, 300}), block({900, 13}, {1100, 900}), block({900, -900}, {1100, -13})}};
  EXPECT_GT(gap_in({{0, 12}, {0, 0.2}}, gate), 2);
}

TEST(Weather, HoldingEndsWhereThrustDoes) {
  // Two thrusters give 361 kN with their reserve. A beam wind of 31 m/s pushes with 330 kN, one of 35 with 420.
  EXPECT_EQ(least_drift(supply(), {{{0, 31}, {}}}, 0), 0);
  EXPECT_GT(least_drift(supply(), {{{0, 35}, {}}}, 0), 0.1);
  EXPECT_EQ(least_drift(supply(), {{{0, 35}, {}}}, pi / 2), 0);
  EXPECT_GT(least_drift(builtin_vessel("usv"), {{{}, {0, 0.2}}}, 0), 0.1);
}

TEST(Weather, ABerthThatCannotBeHeldIsReportedUntilTheWeatherEases) {
  const Scenario scenario = docking();
  Planner planner(supply(), scenario.chart, {}, store());
  planner.set_goal(scenario.goal);
  planner.set_weather({{}, {0, 1.2}});
  const Plan plan = planner.step(0, steady_state(supply(), {0, -2000}, 0, 0));
  EXPECT_EQ(plan.status, Status::berth_untenable);
  EXPECT_THAT(refusal([&] { planner.set_weather({{NAN, 0}, {}}); }), testing::HasSubstr("wind_mps"));
  planner.set_weather({});
  EXPECT_EQ(planner.step(1000, steady_state(supply(), {}, 0, 0)).status, Status::under_way);
}

TEST(Weather, ABerthThatCannotBeHeldIsFoundOutWithoutAForecast) {
  Scenario scenario = docking();
  scenario.conditions.weather.current_mps = {0, -1.1};
  scenario.weather_known = 0;
  const Voyage voyage = sail(scenario, store());
  EXPECT_THAT(voyage.reason, testing::HasSubstr("cannot hold the ship at the berth"));
  EXPECT_GT(voyage.least_land_gap_m, 0);
}

}  // namespace
}  // namespace searoom::test
