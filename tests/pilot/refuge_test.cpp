#include <gtest/gtest.h>

#include "improve/helmsman.hpp"
#include "model/trajectory.hpp"
#include "pilot/emergency.hpp"
#include "route/scale.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

/// She sails north at full speed, with no land about.
class Refuges : public testing::Test {
 protected:
  ManoeuvreSolver solver{supply(), {}, Solver::riccati};
  Emergency emergency{solver};
  TimedState own{0, steady_state(supply(), {}, 0, full_speed)};
  Shore shore{Chart{}};
  LandCheck land = land_check_for(shore, confined, supply());
};

TEST_F(Refuges, OneIsClearOfAShipThatMayNotFinishHerTurn) {
  // She heads for where own ship would stop, and is predicted to turn away.
  Target ship = target_at({170, -500}, 90, 4);
  ship.track.push_back({30, {170, -380}, 4 * direction(135 * degree), 135 * degree});
  ship.errors = {2, 0.1, degree};
  const Lookout lookout = lookout_for(std::array{ship});
  const Encounters encounters(1);
  const Surroundings surroundings{land, any_speed(), lookout, encounters};
  const Harm stopping = emergency.stop_after({own}, surroundings).value_or(Refuge{}).harm;
  EXPECT_TRUE(stopping.is_clear());
  EXPECT_GT(stopping.hazard, 10);
  const Harm chosen = emergency.find(own, {}, surroundings).harm;
  EXPECT_TRUE(chosen.is_clear());
  EXPECT_EQ(chosen.hazard, 0);
}

TEST_F(Refuges, AGlancingBlowIsLessPerilousThanASquareOneAndAFarOneThanANearOne) {
  const auto peril_of = [&](Vec2 her_place) {
    const Lookout lookout = lookout_for(std::array{target_at(her_place, 180, 3)});
    const Encounters encounters(1);
    const Harm harm = harm_of(emergency.steady_on(own, 300), {land, any_speed(), lookout, encounters}, supply());
    EXPECT_GT(harm.impact, 0);
    return harm.peril;
  };
  EXPECT_LT(peril_of({400, 13}), 0.8 * peril_of({400, 0}));
  EXPECT_LT(peril_of({1500, 0}), 0.1 * peril_of({400, 0}));
}

TEST_F(Refuges, OneKeepsTheRulesIfAnyDoes) {
  // A plain stop would leave the other ship well clear, but to starboard.
  const Lookout lookout = lookout_for(std::array{target_at({800, 70}, 180, 2.5)});
  Encounters encounters(1);
  lookout.observe(fix_of(own), encounters);
  const Surroundings surroundings{land, any_speed(), lookout, encounters};
  const Harm stopping = emergency.stop_after({own}, surroundings).value_or(Refuge{}).harm;
  EXPECT_TRUE(stopping.is_clear());
  EXPECT_GT(stopping.fault, 100);
  EXPECT_TRUE(emergency.find(own, {}, surroundings).harm.is_comfortable());
}

TEST_F(Refuges, AShipThatCannotHoldHerPlaceDoesNotLieOffALeeShore) {
  ManoeuvreSolver coaster{builtin_vessel("coaster"), {}, Solver::riccati};
  const Shore rock({{block({-20, 20}, {20, 60})}});
  const LandCheck by_rock = land_check_for(rock, confined, coaster.vessel());
  const Lookout lookout = lookout_for({});
  const Encounters none;
  const auto shift_in = [&](Vec2 current, const std::vector<Fix>& berths = {}) {
    Emergency hers(coaster);
    hers.set_conditions({{.current_mps = current}}, 0, berths);
    const Refuge refuge =
        hers.find({0, steady_state(coaster.vessel(), {}, 0, 0)}, {}, {by_rock, any_speed(), lookout, none});
    EXPECT_TRUE(refuge.harm.lets_her_lie());
    return norm(refuge.trajectory.back().state.position_m);
  };
  EXPECT_LT(shift_in({0, -0.1}), 1);
  EXPECT_GT(shift_in({0, 0.1}), 45);
  EXPECT_LT(shift_in({0, 0.1}, {Fix{}}), 1) << "made fast at a berth";
}

TEST_F(Refuges, SailedByItsOwnThrustAStopIsAsShortAsPlanned) {
  const Lookout lookout = lookout_for({});
  const Encounters none;
  const Passage stop{emergency.stop_after({own}, {land, any_speed(), lookout, none}).value_or(Refuge{}).trajectory};
  ASSERT_FALSE(stop.trajectory.empty());
  const TimedState end = Helmsman(solver).by_its_thrust(own, {}, {stop}).back();
  EXPECT_GT(end.time_s, 60);
  EXPECT_LT(distance(end.state.position_m, state_at(supply(), stop.trajectory, end.time_s).position_m), 1);
}

}  // namespace
}  // namespace searoom::test
