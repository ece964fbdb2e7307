// Searches that span cycles, and what a plan says that it breaks. Budgets here are counted work or a deadline that has
// passed, so nothing depends on the machine's speed.

#include <gtest/gtest.h>

#include "model/dynamics.hpp"
#include "model/trajectory.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

constexpr Planner::Deadline too_late{};

/// The supply vessel, which sails each reference exactly.
struct Sailor {
  explicit Sailor(const Goal& goal, const Chart& chart = {}, const Options& options = {},
                  std::shared_ptr<PrimitiveStore> from = store())
      : planner(supply(), chart, options, std::move(from)) {
    planner.set_goal(goal);
  }

  const Plan& step(std::span<const Target> ships = {}, std::optional<Planner::Deadline> deadline = std::nullopt) {
    if (!plan.reference.empty()) own = {own.time_s + 2, state_at(supply(), plan.reference, own.time_s + 2)};
    return plan = planner.step(own.time_s, own.state, ships, deadline);
  }

  Planner planner;
  TimedState own{0, steady_state(supply(), {}, 0, full_speed)};
  Plan plan;
};

bool tells_of(const Plan& plan, std::string_view rule) {
  return std::ranges::any_of(plan.breaches, [&](const BreachReport& breach) { return breach.rule == rule; });
}

TEST(Time, SheSailsOnWhileTheSearchForAFarDangerSpansCycles) {
  Sailor sailor({.position_m = {9000, 0}});
  EXPECT_FALSE(sailor.step().is_searching);
  const std::array ships{target_at({9000, 20}, 180, 4), target_at({5000, 3600}, 270, 2.2, 3)};

  const Plan hurried = sailor.step(ships, too_late);
  EXPECT_EQ(hurried.status, Status::under_way);
  EXPECT_TRUE(hurried.is_searching);
  EXPECT_FALSE(hurried.search);
  const auto contact = std::ranges::find(hurried.breaches, "Hull gap", &BreachReport::rule);
  ASSERT_NE(contact, hurried.breaches.end());
  EXPECT_EQ(contact->target, 2);
  EXPECT_NEAR(contact->time_s, 9000 / (4 + full_speed), 30);
  EXPECT_LT(end_time(hurried.reference), contact->time_s - 60) << "what she is handed is safe to sail";
  EXPECT_GT(speed_of(hurried.reference.back().state), 0.99 * full_speed);

  for (int cycle = 0; cycle < 30 && sailor.plan.is_searching; ++cycle) sailor.step(ships);
  EXPECT_EQ(sailor.plan.search.value_or(SearchReport{}).trigger, Trigger::conflict);
  EXPECT_TRUE(sailor.plan.breaches.empty());
  EXPECT_LT(distance(sailor.plan.reference.back().state.position_m, {9000, 0}), 85);
  const double now = sailor.own.time_s;
  EXPECT_LT(reintegrate(supply(), slice(supply(), sailor.plan.reference, now, now + 60)).position, 0.5);
}

TEST(Time, AFarDangerThatCannotBeAvoidedDoesNotStopHerOrHideANearerOne) {
  Sailor sailor({.position_m = {9000, 0}}, {{basin({-2000, -2000}, {9500, 2000}), block({2500, -2000}, {2600, -150}),
                                             block({2500, 150}, {2600, 2000})}});
  sailor.step();
  const Target in_the_gap{.id = 2, .length_m = 280, .width_m = 50, .track = {{0, {2550, 0}, {}, pi / 2}}};
  for (int cycle = 0; cycle < 5; ++cycle) EXPECT_EQ(sailor.step(std::array{in_the_gap}).status, Status::under_way);
  EXPECT_TRUE(tells_of(sailor.plan, "Hull gap"));

  // She would pass 100 m from this one in under three minutes, which is no contact but too close.
  const Plan plan = sailor.step(std::array{in_the_gap, target_at({550, 100}, 0, 0, 3)});
  EXPECT_NE(plan.status, Status::under_way);
  EXPECT_EQ(speed_of(plan.reference.back().state), 0);
}

TEST(Time, ACycleThatComesALittleLateStillGetsItsAnswer) {
  Sailor sailor({.position_m = {9000, 0}});
  sailor.step();
  const std::array ships{target_at({9000, 20}, 180, 4)};
  ASSERT_TRUE(sailor.step(ships, too_late).is_searching);
  const Plan plan = sailor.planner.step(4.1, state_at(supply(), sailor.plan.reference, 4.1), ships);
  EXPECT_EQ(plan.search.value_or(SearchReport{}).trigger, Trigger::conflict);
  EXPECT_TRUE(plan.breaches.empty());
}

TEST(Time, WithNoPassageYetSheHoldsOnOnlyWhileThereIsRoomToStop) {
  const auto speed_after_a_minute = [](const Chart& chart) {
    Sailor sailor({.position_m = {3000, 2000}}, chart);
    const Plan plan = sailor.step({}, too_late);
    EXPECT_EQ(plan.status, Status::out_of_time);
    EXPECT_TRUE(plan.is_searching);
    EXPECT_EQ(speed_of(plan.reference.back().state), 0);
    return speed_of(state_at(supply(), plan.reference, 60));
  };
  EXPECT_NEAR(speed_after_a_minute({}), full_speed, 0.01);
  EXPECT_LT(speed_after_a_minute({{block({350, -300}, {500, 300})}}), full_speed / 2);
}

TEST(Time, ANearDangerWithNoTimeToSearchSendsHerToARefuge) {
  Sailor sailor({.position_m = {3000, 0}});
  sailor.step();
  const Plan plan = sailor.step(std::array{target_at({330, 0}, 90, 0)}, too_late);
  EXPECT_EQ(plan.status, Status::out_of_time);
  EXPECT_EQ(speed_of(plan.reference.back().state), 0);
  EXPECT_FALSE(tells_of(plan, "Hull gap"));
}

TEST(Time, LyingInAnotherShipsPathWithNoTimeToSolveSheBolts) {
  Sailor sailor({.position_m = {3000, 0}});
  sailor.own.state = steady_state(supply(), {}, 0, 0);
  for (int cycle = 0; cycle < 120; ++cycle) {
    const double time = 2.0 * cycle;
    const Target ferry{.id = 2, .length_m = 200, .width_m = 32, .track = {{time, {450 - 2 * time, 0}, {-2, 0}, pi}}};
    const Plan& plan = sailor.step(std::array{ferry}, too_late);
    if (cycle > 10) {
      ASSERT_FALSE(tells_of(plan, "Hull gap")) << "after " << time << " s";
    }
  }
  EXPECT_GT(std::abs(sailor.own.state.position_m.y), 36);
}

TEST(Time, ADeadlineBoundsTheMakingOfPrimitives) {
  Sailor sailor({.position_m = {3000, 0}}, {}, {}, nullptr);
  for (int cycle = 0; cycle < 3; ++cycle) EXPECT_EQ(sailor.step({}, too_late).status, Status::out_of_time);
}

TEST(Time, ANewGoalEndsTheSearchForTheOldOne) {
  Sailor sailor({.position_m = {9000, 0}});
  sailor.step();
  const std::array ships{target_at({9000, 20}, 180, 4), target_at({5000, 3600}, 270, 2.2, 3)};
  ASSERT_TRUE(sailor.step(ships, too_late).is_searching);
  sailor.planner.set_goal({.position_m = {0, 3000}});
  const Plan plan = sailor.step(ships);
  EXPECT_EQ(plan.search.value_or(SearchReport{}).trigger, Trigger::new_goal);
  EXPECT_LT(distance(plan.reference.back().state.position_m, {0, 3000}), 85);
}

TEST(Breaches, APlanThatCannotKeepARuleSaysWhichTowardsWhomWhenAndByHowMuch) {
  // A canal with no room to give a moored ship her due.
  Sailor sailor({.position_m = {2000, 0}}, {{basin({-200, -70}, {2400, 70})}}, {.waters = Waters::open});
  const Plan plan = sailor.step(std::array{target_at({1000, 50}, 0, 0, 7)});
  ASSERT_EQ(plan.status, Status::under_way);
  ASSERT_TRUE(tells_of(plan, "Rule 8(d)"));
  const BreachReport& breach = *std::ranges::find(plan.breaches, "Rule 8(d)", &BreachReport::rule);
  EXPECT_EQ(breach.target, 7);
  EXPECT_EQ(breach.unit, "m");
  const double range = distance(state_at(supply(), plan.reference, breach.time_s).position_m, {1000, 50});
  EXPECT_LT(range, 130);
  EXPECT_NEAR(range + breach.excess, 0.4 * 7.5 * 85.3, 10);
}

TEST(Breaches, SpeedCloseToLandIsOneTowardsNoShip) {
  Sailor sailor({.position_m = {2000, 0}}, {{block({-500, 30}, {2500, 200})}});
  const Plan plan = sailor.step();
  ASSERT_TRUE(tells_of(plan, "Rule 6"));
  EXPECT_EQ(plan.breaches.front().target, std::nullopt);
  EXPECT_LT(plan.breaches.front().time_s, 30);
}

}  // namespace
}  // namespace searoom::test
