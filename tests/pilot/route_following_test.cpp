// Whole voyages along routes that are dense, held, closed or blocked.

#include <gmock/gmock.h>

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "sim/simulator.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

Scenario route_through(const std::vector<Vec2>& points) {
  Scenario scenario = passage_to(points.back());
  for (std::size_t k = 0; k + 1 < points.size(); ++k) scenario.goal.via.push_back({points[k]});
  return scenario;
}

Voyage arrival_of(const Scenario& scenario) {
  Voyage voyage = sail(scenario, store());
  EXPECT_EQ(voyage.ending, Ending::arrived) << voyage.reason;
  EXPECT_TRUE(voyage.alarms.empty());
  return voyage;
}

double metres_sailed(const Voyage& voyage) {
  double metres = 0;
  for (std::size_t k = 1; k < voyage.sailed.size(); ++k)
    metres += distance(voyage.sailed[k - 1].state.position_m, voyage.sailed[k].state.position_m);
  return metres;
}

const TimedState& nearest_to(Vec2 point, const Voyage& voyage) {
  return *std::ranges::min_element(voyage.sailed, {},
                                   [&](const TimedState& at) { return distance(at.state.position_m, point); });
}

double missed_by(Vec2 point, const Voyage& voyage) {
  return distance(nearest_to(point, voyage).state.position_m, point);
}

TEST(RouteFollowing, ACircleOfCloseWaypointsIsSailedOnceAndWhole) {
  constexpr double radius = 500;
  std::vector<Vec2> points;
  for (int k = 1; k <= 72; ++k) points.push_back(Vec2{0, radius} + radius * direction((5 * k - 90) * degree));
  const Voyage voyage = arrival_of(route_through(points));
  EXPECT_NEAR(metres_sailed(voyage), 2 * pi * radius, 0.05 * 2 * pi * radius);
  for (std::size_t k = 0; k < 68; ++k) EXPECT_LT(missed_by(points[k], voyage), 20) << k;
}

TEST(RouteFollowing, ARouteThatDoublesBackIsSailedOutAndHome) {
  const Voyage voyage = arrival_of(route_through({{1200, 0}, {0, 0}}));
  EXPECT_LT(missed_by({1200, 0}, voyage), 3 * length_of(supply()));
  EXPECT_GT(metres_sailed(voyage), 2000);
}

TEST(RouteFollowing, SurveyLinesAreEnteredStraightAndInOrder) {
  Scenario scenario = route_through({{1200, 0}, {1200, 60}, {0, 60}});
  scenario.goal.cross_track = {{8, 8}};
  const Voyage voyage = arrival_of(scenario);
  EXPECT_LT(missed_by({1100, 0}, voyage), 8);
  EXPECT_LT(missed_by({1100, 60}, voyage), 8);
  const TimedState& entering = nearest_to({1100, 60}, voyage);
  EXPECT_NEAR(wrap(entering.state.heading_rad - pi), 0, 10 * degree);
  EXPECT_GT(entering.time_s, nearest_to({1100, 0}, voyage).time_s);
}

TEST(RouteFollowing, SheLeavesAHeldLegForARockAndRejoinsIt) {
  Scenario scenario = route_through({{3000, 0}});
  scenario.goal.cross_track = {{10, 10}};
  scenario.options.waters = Waters::by_room;
  scenario.chart = {{block({1450, -30}, {1550, 30})}};
  const Voyage voyage = arrival_of(scenario);
  EXPECT_GT(voyage.least_land_gap_m, 30);
  for (const double north : {500, 2500}) EXPECT_LT(missed_by({north, 0}, voyage), 10) << north;
}

TEST(RouteFollowing, SheRoundsAnIsletOnTheSideThatTheLimitsAllowThoughItIsTheLonger) {
  for (const double side : {-1, 1}) {
    Scenario scenario = route_through({{2400, 0}});
    scenario.options.waters = Waters::by_room;
    scenario.goal.cross_track = {side < 0 ? CrossTrack{500, 40} : CrossTrack{40, 500}};
    scenario.chart = {{block({1150, side < 0 ? -200.0 : -50.0}, {1250, side < 0 ? 50.0 : 200.0})}};
    for (const TimedState& at : arrival_of(scenario).sailed) {
      ASSERT_GT(side * at.state.position_m.y, -40);
      ASSERT_LT(side * at.state.position_m.y, 500);
    }
  }
}

TEST(RouteFollowing, InACurrentSheCrabsAlongTheLegAtItsSpeedOverGround) {
  Scenario scenario = route_through({{900, 0}});
  scenario.start = steady_state(supply(), {}, 0, 1);
  scenario.goal.speed_limit_mps = 1;
  scenario.goal.cross_track = {{10, 10}};
  scenario.conditions.weather.current_mps = {0, 0.5};
  const State midway = nearest_to({500, 0}, arrival_of(scenario)).state;
  EXPECT_LT(std::abs(midway.position_m.y), 10);
  EXPECT_NEAR(speed_of(midway), 1, 0.1);
  EXPECT_NEAR(wrap(midway.heading_rad), -std::atan(0.5), 8 * degree);
}

TEST(TakenPlaces, AWaypointThatIsTakenIsPassedAsNearAsIsSafe) {
  Scenario scenario = route_through({{1200, 0}, {2400, 300}});
  scenario.ships = {{"anchored", target_at({1200, 0}, 90, 0)}};
  const Voyage voyage = arrival_of(scenario);
  EXPECT_GT(voyage.least_hull_gap_m(), 10);
  ASSERT_EQ(voyage.taken_places.size(), 1);
  EXPECT_EQ(voyage.taken_places[0].waypoint, 0);
  EXPECT_NEAR(voyage.taken_places[0].distance_m, missed_by({1200, 0}, voyage), 10);
  EXPECT_LT(missed_by({1200, 0}, voyage), 4 * length_of(supply()));
}

TEST(TakenPlaces, SheWaitsNearAGoalThatIsTakenAndNotWhereSheStarted) {
  Scenario scenario = passage_to({2500, 0});
  scenario.goal.speed_mps = 0;
  scenario.ships = {{"moored", target_at({2500, 0}, 0, 0)}};
  scenario.patience_s = 60;
  const Voyage voyage = sail(scenario, store());
  EXPECT_EQ(voyage.ending, Ending::stopped);
  EXPECT_THAT(voyage.reason, testing::HasSubstr("another ship lay at the goal"));
  EXPECT_LT(distance(voyage.sailed.back().state.position_m, {2500, 0}), 8 * length_of(supply()));
  EXPECT_GT(voyage.least_hull_gap_m(), 10);
}

/// A berth at the origin, along a quay to the east, with a ship 6 m ahead and another 6 m astern.
Scenario hemmed_in_berth() {
  Scenario scenario = passage_to({0, 0});
  scenario.chart = {{block({-400, 13}, {400, 200})}};
  const auto [stern, bow] = std::ranges::minmax(supply().hull_m, {}, &Vec2::x);
  constexpr double to_centre = 6 + 30;
  scenario.ships = {{"ahead", target_at({bow.x + to_centre, 3}, 0, 0, 2)},
                    {"astern", target_at({stern.x - to_centre, 3}, 0, 0, 3)}};
  return scenario;
}

TEST(Sidling, SheLeavesABerthBetweenShipsNearerThanTheHullGap) {
  Scenario scenario = hemmed_in_berth();
  scenario.start = steady_state(supply(), {}, 0, 0);
  scenario.goal.position_m = {600, -400};
  EXPECT_GT(arrival_of(scenario).least_hull_gap_m(), 5);
}

TEST(Sidling, SheEntersSuchABerth) {
  Scenario scenario = hemmed_in_berth();
  scenario.start = steady_state(supply(), {-700, -300}, 0, 2);
  scenario.goal.heading_rad = 0;
  scenario.goal.speed_mps = 0;
  const Voyage voyage = arrival_of(scenario);
  EXPECT_GT(voyage.least_hull_gap_m(), 5);
  EXPECT_LT(norm(voyage.sailed.back().state.position_m), 1);
}

TEST(ShortRound, ASingleScrewShipTurnsInACanalByBackingAndFilling) {
  Scenario scenario = passage_to({-900, 0});
  scenario.vessel = builtin_vessel("coaster");
  scenario.start = steady_state(scenario.vessel, {}, 0, 0);
  scenario.chart = {{basin({-1500, -100}, {2500, 100})}};
  const Voyage voyage = arrival_of(scenario);
  EXPECT_GT(voyage.least_land_gap_m, 2);
  EXPECT_TRUE(std::ranges::any_of(voyage.sailed, [](const TimedState& at) { return at.state.surge_mps < -0.1; }));
  EXPECT_NEAR(wrap(voyage.sailed.back().state.heading_rad - pi), 0, 30 * degree);
}

TEST(DeadEnds, ASearchThatGaveUpIsNotCalledNoRoute) {
  Scenario scenario = passage_to({1000, 0});
  scenario.goal.heading_rad = pi;
  scenario.goal.speed_mps = 0;
  scenario.chart = {{block({500, -4000}, {550, 4000})}};
  scenario.options.search.max_expansions = 100;
  const Voyage voyage = sail(scenario, store());
  EXPECT_EQ(voyage.ending, Ending::stopped);
  EXPECT_THAT(voyage.reason, testing::HasSubstr("gave up"));
}

}  // namespace
}  // namespace searoom::test
