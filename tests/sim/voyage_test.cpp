#include <gmock/gmock.h>

#include "io/scenario_file.hpp"
#include "model/dynamics.hpp"
#include "model/trajectory.hpp"
#include "score/score.hpp"
#include "sim/simulator.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

using enum ColregsState;
using testing::ElementsAre;
using testing::IsEmpty;

Scenario example(const std::string& name) {
  return read_scenario(std::filesystem::path(SEAROOM_EXAMPLES) / (name + ".json")).scenario;
}

Voyage arrive(const Scenario& scenario) {
  Voyage voyage = sail(scenario, store());
  EXPECT_EQ(voyage.ending, Ending::arrived) << voyage.reason;
  EXPECT_GT(voyage.least_land_gap_m, 0.5);
  for (const Passing& passing : voyage.passings) EXPECT_GE(passing.hull_gap_m, 10);
  return voyage;
}

std::vector<ColregsState> states_of(const Voyage& voyage) {
  std::vector<ColregsState> states;
  for (const Spell& spell : voyage.spells) states.push_back(spell.state);
  states.erase(std::unique(states.begin(), states.end()), states.end());
  return states;
}

/// Own ship at the closest point, in the other ship's frame.
Vec2 passed_at(const Scenario& scenario, const Voyage& voyage) {
  const double time = voyage.passings.at(0).time_s;
  const Fix other = scenario.ships.at(0).at(time).value_or(Fix{});
  return to_body(state_at(scenario.vessel, voyage.sailed, time).position_m - other.position, other.bow);
}

double easternmost(const Voyage& voyage) {
  return std::ranges::max(voyage.sailed, {}, [](const TimedState& row) { return row.state.position_m.y; })
      .state.position_m.y;
}

TEST(Examples, ImprovementLowersCostAndForceInThePapersFourSituations) {
  for (const char* name : {"narrow-passage", "passage-occupied", "give-way", "overtaking"}) {
    SCOPED_TRACE(name);
    Scenario scenario = example(name);
    scenario.options.waters = Waters::confined;
    const Voyage improved = arrive(scenario);
    scenario.options.improve.enabled = false;
    const Voyage lattice = arrive(scenario);
    EXPECT_LT(improved.running_cost, 0.95 * lattice.running_cost);
    EXPECT_LT(improved.impulse_ns, 0.95 * lattice.impulse_ns);
    for (const Voyage* voyage : {&improved, &lattice}) {
      EXPECT_LT(distance(voyage->sailed.back().state.position_m, scenario.goal.position_m), 0.3);
      if (name == std::string("narrow-passage")) {
        EXPECT_LT(easternmost(*voyage), 30);
      } else if (name == std::string("passage-occupied")) {
        EXPECT_GT(easternmost(*voyage), 170);
        EXPECT_THAT(states_of(*voyage), testing::Not(testing::Contains(head_on)));
      } else if (name == std::string("give-way")) {
        EXPECT_THAT(states_of(*voyage), ElementsAre(give_way));
        EXPECT_LT(passed_at(scenario, *voyage).x, 0);
      } else {
        EXPECT_THAT(states_of(*voyage), ElementsAre(overtaking));
      }
    }
  }
}

TEST(Voyage, IsDeterministic) {
  const Scenario scenario = example("give-way");
  const Voyage first = sail(scenario, store());
  const Voyage second = sail(scenario, store());
  EXPECT_EQ(first.running_cost, second.running_cost);
  EXPECT_EQ(first.sailed.back().state.position_m, second.sailed.back().state.position_m);
}

TEST(Voyage, HeadOnPassesPortToPortThoughTheOtherSideIsNearer) {
  Scenario scenario = passage_to({1500, 0});
  scenario.ships.emplace_back("ship", target_at({850, 40}, 180, 3));
  const Voyage voyage = arrive(scenario);
  EXPECT_THAT(states_of(voyage), ElementsAre(head_on));
  EXPECT_LT(passed_at(scenario, voyage).y, 0);
  EXPECT_EQ(voyage.replans(), 0);
}

TEST(Voyage, CheapFiniteRegionsMayBeCrossed) {
  Scenario scenario = passage_to({1500, 0});
  scenario.ships.emplace_back("ship", target_at({850, 80}, 180, 3));
  scenario.options.colregs.hard_regions = false;
  scenario.options.colregs.costs[static_cast<std::size_t>(head_on)].in_region = 0.01;
  EXPECT_GT(passed_at(scenario, arrive(scenario)).y, 0);
}

TEST(Voyage, AShipInsideARegionStillGetsAPlan) {
  Scenario scenario = passage_to({1200, 0});
  scenario.ships.emplace_back("ship", target_at({230, 70}, 180, 3));
  EXPECT_THAT(states_of(arrive(scenario)), ElementsAre(head_on));
}

TEST(Voyage, WaitsForAShipToLeaveTheOnlyChannel) {
  Scenario scenario = passage_to({1500, 0});
  scenario.chart = {{block({500, -3000}, {900, -30}), block({500, 30}, {900, 3000})}};
  scenario.ships.emplace_back("ship", target_at({900, 0}, 180, 1.5));
  scenario.options.improve.enabled = false;
  const Voyage voyage = arrive(scenario);
  EXPECT_GT(end_time(voyage.sailed), 1500 / full_speed + 100);
  EXPECT_LT(end_time(voyage.sailed), 1100);
}

TEST(Voyage, AMooredShipByTheBerthIsNoEmergency) {
  Scenario scenario = passage_to({700, 0});
  scenario.goal = {.position_m = {700, 0}, .heading_rad = 0, .speed_mps = 0};
  scenario.chart = {{block({400, 16.1}, {1200, 200})}};
  scenario.ships.emplace_back("moored", target_at({790, 6}, 0, 0));
  EXPECT_THAT(states_of(arrive(scenario)), IsEmpty());
}

TEST(Voyage, PassesWaypointsInOrderWithinTheirSpeeds) {
  Scenario scenario = passage_to({0, 900});
  scenario.goal.via = {{{900, 0}}, {{900, 900}, 3 * knot}};
  const Voyage voyage = arrive(scenario);
  auto row = voyage.sailed.begin();
  for (const Waypoint& waypoint : scenario.goal.via) {
    row = std::find_if(row, voyage.sailed.end(), [&](const TimedState& at) {
      return distance(at.state.position_m, waypoint.position_m) < 3 * 85.3;
    });
    ASSERT_NE(row, voyage.sailed.end());
  }
  EXPECT_LT(speed_of(row->state), 3.03 * knot);
}

TEST(Voyage, APatrolIsSailedInFull) {
  Scenario scenario = passage_to({});
  scenario.goal.via = {{{900, 0}}, {{0, 0}}, {{900, 0}}};
  EXPECT_THAT(score(scenario, Track(arrive(scenario).sailed)).faults(), 0);
}

TEST(Voyage, MeetsAGoalsHeadingAndSpeed) {
  Scenario scenario = passage_to({900, 300});
  scenario.goal.heading_rad = 100 * degree;
  scenario.goal.speed_mps = 3 * knot;
  const State end = arrive(scenario).sailed.back().state;
  EXPECT_NEAR(end.heading_rad, 100 * degree, degree);
  EXPECT_NEAR(speed_of(end), 3 * knot, 0.05);
}

TEST(ScriptedShip, TellsItsFutureOnlyAsFarAsTheForesight) {
  Target truth = target_at({}, 0, 0);
  truth.track = track_along({{{0, 0}}, {{100, 0}, 1}, {{100, 100}, 2}}, 10);
  const ScriptedShip ship("ship", truth);
  EXPECT_FALSE(ship.report(9, 150));
  const auto expected_at = [&](double foresight) {
    return Prediction(ship.report(10, foresight).value_or(truth), {}).at(210);
  };
  EXPECT_LT(distance(expected_at(99).position, {200, 0}), 1e-9);
  EXPECT_LT(distance(expected_at(101).position, {100, 200}), 1e-9)
      << "past its last waypoint it keeps course and speed";
}

TEST(ScriptedShip, TurnsOnItsRadius) {
  Target truth = target_at({}, 0, 0);
  truth.track = track_along({{{0, 0}}, {{500, 0}, 1, 200}, {{500, 500}, 1}}, 0);
  const Vec2 halfway = ScriptedShip("ship", truth).at(300 + 50 * pi).value_or(Fix{}).position;
  EXPECT_NEAR(distance(halfway, {300, 200}), 200, 0.1);
  EXPECT_NEAR(distance(halfway, {500, 0}), 200 * (std::sqrt(2) - 1), 0.1);
}

}  // namespace
}  // namespace searoom::test
