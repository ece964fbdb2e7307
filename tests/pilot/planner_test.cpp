#include <gmock/gmock.h>

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

using testing::HasSubstr;

State under_way() { return steady_state(supply(), {}, 0, full_speed); }
State at_rest() { return steady_state(supply(), {}, 0, 0); }
Goal berth(Vec2 position) { return {.position_m = position, .heading_rad = 0, .speed_mps = 0}; }

Planner planner_for(const Goal& goal, const Chart& chart = {}, const Options& options = {}) {
  Planner planner(supply(), chart, options, store());
  planner.set_goal(goal);
  return planner;
}

void expect_safe_stop(const Plan& plan, const Chart& chart) {
  EXPECT_EQ(speed_of(plan.reference.back().state), 0);
  EXPECT_GT(least_land_gap(supply(), chart, plan.reference), 0);
  EXPECT_LT(reintegrate(supply(), plan.reference).position, 0.2);
}

TEST(Planner, PlansFromAnyStateToAnyBerth) {
  Chance chance(3);
  for (int i = 0; i < 8; ++i) {
    State own = steady_state(supply(), chance.point(50), chance(-9, 9), chance(0, 2.9));
    own.sway_mps = chance(-0.3, 0.3);
    own.yaw_rate_radps = chance(-0.01, 0.01);
    own.thruster_angle_rad = {chance(-7, 7), chance(-7, 7)};
    const Goal goal{.position_m = chance.point(700), .heading_rad = chance(0, 7), .speed_mps = 0};
    const Plan plan = planner_for(goal).step(100, own);
    ASSERT_EQ(plan.status, Status::under_way) << i;
    EXPECT_EQ(start_time(plan.reference), 100);
    EXPECT_EQ(plan.reference.front().state.position_m, own.position_m);
    EXPECT_LT(distance(plan.reference.back().state.position_m, goal.position_m), 1e-6);
    EXPECT_NEAR(wrap(plan.reference.back().state.heading_rad - goal.heading_rad.value_or(0)), 0, 1e-9);
    EXPECT_LT(reintegrate(supply(), plan.reference).position, 0.5);
  }
}

TEST(Planner, StartAndGoalTheSameOrMetresApart) {
  const Plan same = planner_for(berth({})).step(0, at_rest());
  EXPECT_EQ(same.status, Status::arrived);
  EXPECT_EQ(distance_sailed(same.reference), 0);
  EXPECT_EQ(planner_for({.position_m = {3, 0}}).step(0, under_way()).status, Status::arrived);
  const Plan near = planner_for(berth({2, -1.5})).step(0, at_rest());
  EXPECT_EQ(near.status, Status::under_way);
  EXPECT_LT(duration_of(near.reference), 130);
  EXPECT_LT(distance_sailed(near.reference), 10);
}

TEST(Planner, AfterArrivingItStopsTheShipAndKeepsWatch) {
  Planner planner = planner_for({.position_m = {3, 0}});
  const Plan arrival = planner.step(0, under_way());
  expect_safe_stop(arrival, {});
  const State stopped = state_at(supply(), arrival.reference, 200);
  EXPECT_EQ(planner.step(200, stopped).status, Status::arrived);
  Target onrushing = target_at(stopped.position_m + Vec2{0, 80}, 270, 8);
  onrushing.track[0].time_s = 202;
  EXPECT_EQ(planner.step(202, stopped, std::array{onrushing}).status, Status::emergency);
}

TEST(Planner, AShipThatWasHeldUpStillOwesItsWaypoints) {
  Planner planner = planner_for({.position_m = {0, 1000}, .via = {{{1000, 0}}}});
  planner.step(0, under_way());
  const Trajectory resumed = planner.step(500, under_way()).reference;
  EXPECT_TRUE(std::ranges::any_of(resumed, [](const TimedState& at) { return at.state.position_m.x > 750; }));
}

TEST(Planner, SaysAtOnceWhichEndIsBlocked) {
  const Chart chart{{block({500, -100}, {700, 100}), basin({2000, -200}, {2400, 200})}};
  State aground = under_way();
  aground.position_m = {600, 0};
  EXPECT_EQ(planner_for(berth({}), chart).step(0, aground).status, Status::start_blocked);
  for (const auto& [goal, status] : {std::pair{Vec2{600, 0}, Status::goal_blocked},
                                     {{470, 0}, Status::goal_blocked},
                                     {{2200, 0}, Status::no_route}}) {
    const Plan plan = planner_for(berth(goal), chart).step(0, under_way());
    EXPECT_EQ(plan.status, status);
    EXPECT_EQ(plan.search.value_or(SearchReport{}).expansions, 0);
    expect_safe_stop(plan, chart);
  }
  const Plan shut_in = planner_for(berth({}), chart).step(0, steady_state(supply(), {2200, 0}, 0, 0));
  EXPECT_EQ(shut_in.status, Status::no_route);
  EXPECT_EQ(shut_in.search.value_or(SearchReport{}).expansions, 0);
}

TEST(Planner, StopsShortAndWaitsWhileAShipLiesInTheBerth) {
  const Chart chart{{basin({-100, -100}, {700, 100})}};
  Planner planner = planner_for(berth({600, 0}), chart);
  const std::array moored{target_at({600, 0}, 0, 0)};
  const Plan plan = planner.step(0, under_way(), moored);
  ASSERT_EQ(plan.taken_places.size(), 1);
  expect_safe_stop(plan, chart);
  const double end = end_time(plan.reference);
  const State waiting = plan.reference.back().state;
  EXPECT_LT(waiting.position_m.x, 600 - 30 - length_of(supply()) / 2 - 10);
  EXPECT_EQ(planner.step(end + 2, waiting, moored).status, Status::waiting);
  const Plan later = planner.step(end + 200, waiting);
  EXPECT_EQ(later.status, Status::under_way);
  EXPECT_EQ(later.search.value_or(SearchReport{}).trigger, Trigger::retry);
  EXPECT_TRUE(later.taken_places.empty());
}

TEST(Planner, AShipAtAnchorIsNotForgottenAfterAFewMissedReports) {
  Planner planner = planner_for({.position_m = {2000, 0}});
  Target anchored = target_at({900, 0}, 0, 0.2);
  anchored.status = NavStatus::at_anchor;
  planner.step(0, at_rest(), std::array{anchored});
  EXPECT_EQ(planner.step(600, at_rest()).targets.size(), 1);
  EXPECT_TRUE(planner.step(1200, at_rest()).targets.empty());
}

TEST(Planner, RaisesTheAlarmWhenContactCannotBeAvoided) {
  const Chart chart{{basin({-300, -25}, {3000, 25})}};
  const std::array onrushing{target_at({250, 0}, 180, 6)};
  const Plan plan = planner_for({.position_m = {2000, 0}}, chart).step(0, under_way(), onrushing);
  EXPECT_EQ(plan.status, Status::emergency);
  EXPECT_EQ(plan.targets.at(0).state, ColregsState::emergency);
  EXPECT_LT(speed_of(plan.reference.back().state), 0.1) << "a bolt leaves her drifting at most";
  EXPECT_GT(least_land_gap(supply(), chart, plan.reference), 0);
  EXPECT_LT(reintegrate(supply(), plan.reference).position, 0.2);
}

TEST(Planner, TurnsAwayWhereThereIsNoRoomToStop) {
  const Chart chart{{block({185, -200}, {400, 10})}};
  const Plan plan = planner_for(berth({300, -100}), chart).step(0, under_way());
  EXPECT_EQ(plan.status, Status::goal_blocked);
  EXPECT_GT(plan.reference.back().state.heading_rad, 30 * degree);
  expect_safe_stop(plan, chart);
}

TEST(Planner, ReplansForEachTrigger) {
  const auto trigger_after = [](Vec2 push, std::span<const Target> targets) {
    Planner planner = planner_for({.position_m = {2000, 0}}, {}, {.improve = {.enabled = false}});
    State own = state_at(supply(), planner.step(0, under_way()).reference, 2);
    own.position_m = own.position_m + push;
    const Plan plan = planner.step(2, own, targets);
    EXPECT_EQ(plan.status, Status::under_way);
    return plan.search ? std::optional(plan.search->trigger) : std::nullopt;
  };
  EXPECT_EQ(trigger_after({}, {}), std::nullopt);
  EXPECT_EQ(trigger_after({0, 5}, {}), Trigger::off_track);
  EXPECT_EQ(trigger_after({}, std::array{target_at({1500, 0}, 0, 0)}), Trigger::conflict);
  EXPECT_EQ(trigger_after({}, std::array{target_at({2000, 100}, 180, 3)}), Trigger::rules);
}

TEST(Planner, TakesTheShortWayOnceItOpens) {
  const Chart chart{{block({700, -900}, {800, -45}), block({700, 45}, {800, 900})}};
  Planner planner =
      planner_for({.position_m = {1500, 0}}, chart, {.waters = Waters::confined, .traffic = {.lost_after_s = 30}});
  const Plan detour = planner.step(0, under_way(), std::array{target_at({750, 0}, 90, 0)});
  ASSERT_GT(distance_sailed(detour.reference), 2200);
  const Plan direct = planner.step(40, state_at(supply(), detour.reference, 40));
  EXPECT_EQ(direct.search.value_or(SearchReport{}).trigger, Trigger::new_chance);
  EXPECT_LT(distance_sailed(direct.reference), 1500);
}

TEST(Planner, IgnoresShipsBeyondThePredictionLimit) {
  const std::array far_ahead{target_at({2500, 0}, 0, 0)};
  const auto swerve = [&](const Options& options) {
    const Plan plan = planner_for({.position_m = {3000, 0}}, {}, options).step(0, under_way(), far_ahead);
    return std::abs(state_at(supply(), plan.reference, 2500 / full_speed).position_m.y);
  };
  EXPECT_GT(swerve({}), 27);
  EXPECT_LT(swerve({.prediction_limit_s = 650}), 1);
}

TEST(Planner, AnEmergencyEndsWithThePredictionOfItsShip) {
  Planner planner = planner_for({.position_m = {3000, 0}}, {}, {.prediction_limit_s = 60});
  const std::array ahead{target_at({130, 0}, 180, 4)};
  EXPECT_EQ(planner.step(0, under_way(), ahead).status, Status::emergency);
  EXPECT_EQ(planner.step(100, under_way(), ahead).targets.at(0).state, ColregsState::safe);
}

TEST(Planner, ABerthWithNoHeadingMayLieCloseAlongside) {
  const Chart quay{{block({700, 11}, {900, 60})}};
  const Plan plan = planner_for({.position_m = {800, 0}, .speed_mps = 0}, quay)
                        .step(0, steady_state(supply(), {0, -35}, 0, full_speed));
  EXPECT_EQ(plan.status, Status::under_way);
}

TEST(Planner, WhatNoModelHoldsIsRefused) {
  Vessel vessel = supply();
  EXPECT_THAT(refusal([&] { state_at(vessel, {}, 0); }), HasSubstr("empty"));
  vessel.thrusters.resize(5, vessel.thrusters.front());
  EXPECT_THAT(refusal([&] { steady_state(vessel, {}, 0, 1); }), HasSubstr("5 entries"));
}

TEST(Planner, APastDeadlineStillGivesACheckedReference) {
  const Chart chart{{block({400, -300}, {500, 300})}};
  Planner planner = planner_for(berth({1000, 0}), chart);
  const Plan hurried = planner.step(0, under_way(), {}, std::chrono::steady_clock::now());
  EXPECT_EQ(hurried.status, Status::out_of_time);
  expect_safe_stop(hurried, chart);
  const Plan full = planner.step(2, state_at(supply(), hurried.reference, 2));
  ASSERT_EQ(full.status, Status::under_way);
  const Plan kept = planner.step(4, state_at(supply(), full.reference, 4), {}, std::chrono::steady_clock::now());
  EXPECT_EQ(kept.status, Status::under_way);
  EXPECT_EQ(end_time(kept.reference), end_time(full.reference));
}

TEST(Planner, RefusesBadInputAndKeepsItsPlan) {
  EXPECT_THAT(refusal([] { Planner(supply(), {}, {.search = {.cell_m = -5}}); }), HasSubstr("search.cell_m is -5"));
  EXPECT_THAT(refusal([] { Planner(supply(), {}).step(0, at_rest()); }), HasSubstr("set_goal"));
  Planner planner = planner_for({.position_m = {2000, 0}});
  const Plan plan = planner.step(0, under_way());
  State lost = under_way();
  lost.heading_rad = std::nan("");
  const std::array ship{target_at({900, 0}, 180, 3)};
  EXPECT_THAT(refusal([&] { planner.step(2, lost, ship); }), HasSubstr("own.heading_rad is nan"));
  EXPECT_THAT(refusal([&] { planner.step(0, under_way(), ship); }), HasSubstr("time_s is 0"));
  EXPECT_THAT(refusal([&] { planner.step(NAN, under_way(), ship); }), HasSubstr("time_s is nan"));
  EXPECT_THAT(refusal([&] { planner.set_goal({.speed_mps = -1}); }), HasSubstr("goal.speed_mps is -1"));
  const Plan next = planner.step(2, state_at(supply(), plan.reference, 2), std::array{target_at({infinity, 0}, 0, 1)});
  EXPECT_THAT(next.dropped_reports.at(0).reason, HasSubstr("target 2: track.position_m"));
  EXPECT_TRUE(next.targets.empty());
  EXPECT_FALSE(next.search);
}

}  // namespace
}  // namespace searoom::test
