#include <gmock/gmock.h>

#include "model/trajectory.hpp"
#include "pilot/watch.hpp"
#include "rules/passing.hpp"
#include "sim/simulator.hpp"
#include "support.hpp"
#include "world/plot.hpp"

namespace searoom::test {
namespace {

using testing::HasSubstr;

const TargetErrors radar{5, 0.2, 3 * degree};

Target report_at(double time, Vec2 position, Vec2 velocity) {
  return {.id = 2,
          .length_m = 50,
          .width_m = 10,
          .track = {{time, position, velocity, bearing_of(velocity)}},
          .errors = radar};
}

TEST(Uncertainty, NoiseSeldomMovesAPredictionButATurnSoonDoes) {
  Plot plot(120);
  Sensors sensors({.errors = radar}, {}, 1);
  Fix shown;
  const auto observe = [&](double time, Vec2 position, Vec2 velocity) {
    Target truth = report_at(time, position, velocity);
    truth.errors = {};
    shown = plot.update(time, std::array{sensors.observe(time, {}, truth).value_or(truth)}).front().prediction.at(time);
  };
  int changes = 0;
  for (int time = 0; time <= 600; time += 2) {
    const Vec2 before = shown.velocity;
    observe(time, {4.0 * time, 0}, {4, 0});
    changes += time > 60 && shown.velocity != before ? 1 : 0;
  }
  EXPECT_LT(changes, 15);
  EXPECT_LT(distance(shown.velocity, {4, 0}), 0.05);
  for (int time = 2; time <= 6; time += 2) observe(600 + time, {2400 + 3.5 * time, 2.0 * time}, {3.5, 2});
  EXPECT_LT(distance(shown.velocity, {3.5, 2}), 0.5);
}

TEST(Uncertainty, OneSurprisingCourseIsBelievedIfHerHeadingHasSwungToo) {
  const auto course_after = [](double heading_deg) {
    Plot plot(120);
    for (int time = 0; time < 60; time += 2) plot.update(time, std::array{report_at(time, {4.0 * time, 0}, {4, 0})});
    Target turned = report_at(60, {240, 0}, 4 * direction(13 * degree));
    turned.track.front().heading_rad = heading_deg * degree;
    return bearing_of(plot.update(60, std::array{turned}).front().prediction.at(60).velocity) / degree;
  };
  EXPECT_LT(course_after(0), 2);
  EXPECT_NEAR(course_after(13), 13, 0.1);
}

TEST(Uncertainty, AClassAtFirstSightIsCorrectedForNoiseButNotForATurn) {
  const auto meeting_after = [](double first_deg, double later_deg) {
    Watch watch;
    for (const auto& [time, heading_deg] : {std::pair{0.0, first_deg}, {2.0, later_deg}}) {
      const Target ship = report_at(time, {4000, 150}, 3 * direction(heading_deg * degree));
      watch.update(lookout_for(std::array{ship}, {}), ship_at({3 * time, 0}, 0, 3, time));
    }
    return watch.encounters().at(0).meeting;
  };
  EXPECT_EQ(meeting_after(190, 186), Meeting::head_on);
  EXPECT_EQ(meeting_after(220, 186), Meeting::none);
}

TEST(Uncertainty, ABoldAlterationIsOwedIfBetterReportsShowACloserPass) {
  Watch watch;
  const auto owes_after = [&](double time, double heading_deg) {
    const Target ship = report_at(time, {3000, 3000}, 3 * direction(heading_deg * degree));
    watch.update(lookout_for(std::array{ship}, {}), ship_at({3 * time, 0}, 0, 3, time));
    return watch.encounters().at(0).owes_alteration;
  };
  EXPECT_FALSE(owes_after(0, 255));
  ASSERT_EQ(watch.encounters().at(0).meeting, Meeting::crossing_give_way);
  EXPECT_TRUE(owes_after(2, 266));
}

Encounter at_first_sight(Target ship, const TargetErrors& errors) {
  ship.errors = errors;
  Watch watch;
  watch.update(lookout_for(std::array{ship}, {}), ship_at({}, 0, 3));
  return watch.encounters().at(0);
}

TEST(Uncertainty, ABoldAlterationIsOwedIfThePassMayBeClose) {
  const Target ship = target_at({3000, 3000}, 258, 3);
  EXPECT_FALSE(at_first_sight(ship, {}).owes_alteration);
  EXPECT_TRUE(at_first_sight(ship, radar).owes_alteration);
}

TEST(Uncertainty, StandingOnSheKeepsTheFullDistanceIfSheMayBeOvertaking) {
  // On a collision course, with own ship 109 degrees from the other's bow.
  const Target ship = target_at(3000 * direction(-28 * degree), 43, 1.49);
  const auto ring = [&](const TargetErrors& errors) {
    const Encounter encounter = at_first_sight(ship, errors);
    EXPECT_TRUE(encounter.holds_on);
    const Lookout lookout = lookout_for(std::array{ship}, {});
    const Lookout::Ship& seen = lookout.ships().front();
    return passing_ring(Lookout::moment(ship_at({}, 0, 3), seen, seen.prediction.at(0), encounter, reserve::none));
  };
  EXPECT_NEAR(ring({}), 258, 2);
  EXPECT_NEAR(ring(radar), 646, 2);
}

TEST(Uncertainty, OneWildPositionIsIgnoredAndASecondBelieved) {
  Plot plot(120);
  const auto shown = [&](double time, Vec2 position) {
    return plot.update(time, std::array{report_at(time, position, {})}).front().prediction.at(time).position;
  };
  shown(0, {100, 0});
  EXPECT_EQ(shown(2, {900, 0}), (Vec2{100, 0}));
  EXPECT_EQ(shown(4, {100, 0}), (Vec2{100, 0}));
  shown(6, {900, 0});
  EXPECT_EQ(shown(8, {900, 0}), (Vec2{900, 0}));
}

TEST(Uncertainty, AReportFromAFaultyClockDoesNotHideThoseThatFollow) {
  Plot plot(120);
  plot.update(0, std::array{report_at(0, {100, 0}, {3, 0})});
  plot.update(2, std::array{report_at(3600, {106, 0}, {3, 0})});
  const std::array sound{report_at(4, {112, 0}, {3, 0})};
  EXPECT_NO_THROW(plot.check_order(4, sound.front()));
  EXPECT_EQ(plot.update(4, sound).at(0).prediction.at(4).position, (Vec2{112, 0}));
}

TEST(Uncertainty, AShipThatDropsOutIsCarriedOnWithGrowingErrorAndThenForgotten) {
  Plot plot(120);
  const double fresh = plot.update(0, std::array{report_at(0, {}, {3, 0})}).front().errors.position_m;
  EXPECT_DOUBLE_EQ(plot.update(10, {}).at(0).errors.position_m, fresh + 10 * (radar.velocity_mps + 0.035 * 3));
  // By now she may have altered course.
  EXPECT_DOUBLE_EQ(plot.update(100, {}).at(0).errors.position_m,
                   fresh + 100 * (radar.velocity_mps + 0.035 * 3) + 85 * 0.2 * 3);
  EXPECT_TRUE(plot.update(122, {}).empty());
}

TEST(Uncertainty, AShipThatIsStillReportedIsNeverForgotten) {
  Plot plot(0);
  plot.update(0, std::array{report_at(0, {}, {3, 0})});
  const OtherShip wild = plot.update(2, std::array{report_at(2, {6, 500}, {3, 0})}).at(0);
  EXPECT_LT(wild.prediction.at(2).position.y, 10);
}

TEST(Uncertainty, TheMarginGrowsWithTimeAheadUpToItsBound) {
  const auto margins_of = [](const Target& target) { return lookout_for(std::array{target}).ships().front().margins; };
  Target target = report_at(0, {900, 0}, {-3, 0});
  target.errors = {1, 0.05, 0};
  const Margins ship = margins_of(target);
  EXPECT_GT(ship.least_gap, 12);
  EXPECT_GT(ship.straying.at(20), 1.9 * ship.straying.at(10));
  EXPECT_GT(ship.straying.at(10), 1);
  target.errors = {500, 5, 1};
  EXPECT_LE(margins_of(target).least_gap + margins_of(target).straying.at(1e6), 10.4 + 20);
  target.errors = {};
  EXPECT_EQ(margins_of(target).straying.at(1e6), 0);
}

TEST(Uncertainty, BadReportsAreDroppedAndTheCycleGoesOnForTheOthers) {
  const auto planned = [&](std::vector<Target> reports) {
    Planner planner(supply(), {}, {}, store());
    planner.set_goal({.position_m = {1500, 0}});
    const Plan first =
        planner.step(10, steady_state(supply(), {}, 0, full_speed), std::array{report_at(9, {900, 0}, {-3, 0})});
    reports.push_back(target_at({-3000, 0}, 180, 3, 5));
    return planner.step(12, state_at(supply(), first.reference, 12), reports);
  };
  Target malformed = report_at(11, {900, 0}, {-3, 0});
  malformed.errors.position_m = NAN;
  const Plan plan = planned({report_at(8, {900, 0}, {-3, 0}), malformed});
  ASSERT_EQ(plan.dropped_reports.size(), 2);
  EXPECT_EQ(plan.dropped_reports[0].id, 2);
  EXPECT_THAT(plan.dropped_reports[0].reason, HasSubstr("target 2: track.time_s is 8"));
  EXPECT_THAT(plan.dropped_reports[1].reason, HasSubstr("errors.position_m is nan"));
  EXPECT_EQ(plan.targets.at(0).id, 5);
  EXPECT_FALSE(plan.targets.at(0).is_lost);
  EXPECT_TRUE(plan.targets.at(1).is_lost);
  EXPECT_EQ(plan.reference.back().time_s, planned({}).reference.back().time_s);
}

TEST(Uncertainty, NoiseFlickersNeitherClassNorSide) {
  for (std::size_t seed = 1; seed <= 4; ++seed) {
    Scenario scenario = passage_to({1500, 0});
    // On the edge between head-on and crossing.
    scenario.ships.emplace_back("other", target_at(Vec2{750, 0} + 730 * direction(22 * degree), 202, 3));
    scenario.noise = {.seed = seed, .errors = radar, .dropout_share = 0.2, .dropout_s = 10, .jump_share = 0.02};
    int side_changes = 0;
    double side = 0;
    const Voyage voyage = sail(scenario, store(), {}, [&](const CycleRecord& cycle) {
      if (cycle.own.time_s < 20 || cycle.own.time_s > 200) return;
      const double east = state_at(supply(), cycle.plan.reference, 245).position_m.y;
      side_changes += side * east < 0 ? 1 : 0;
      side = east;
    });
    EXPECT_EQ(voyage.ending, Ending::arrived) << seed;
    EXPECT_LE(voyage.meetings.size(), 1) << seed;
    EXPECT_EQ(side_changes, 0) << seed;
    EXPECT_GT(voyage.passings[0].hull_gap_m, 10) << seed;
  }
}

TEST(Uncertainty, AShipThatHasDroppedOutIsApproachedSlowly) {
  const auto slowest = [](double heard_until) {
    Planner planner(supply(), {{basin({-500, -130}, {2500, 130})}}, {}, store());
    planner.set_goal({.position_m = {1500, 0}});
    State own = steady_state(supply(), {}, 0, full_speed);
    double least = infinity;
    for (int time = 0; time < 110; time += 2) {
      std::vector<Target> reports;
      if (time <= heard_until) reports.push_back(report_at(time, {650 - 3.0 * time, -70}, {-3, 0}));
      own = state_at(supply(), planner.step(time, own, reports).reference, time + 2);
      least = std::min(least, own.surge_mps);
    }
    return least;
  };
  EXPECT_GT(slowest(infinity), 0.9 * full_speed);
  EXPECT_LT(slowest(10), 0.7 * full_speed);
}

TEST(Uncertainty, SensorsDropOutForTheShareAskedAndRepeatForOneSeed) {
  const auto heard = [](std::size_t seed) {
    Sensors sensors({.seed = seed, .dropout_share = 0.3, .dropout_s = 10}, {}, 1);
    int count = 0;
    for (int k = 0; k < 20000; ++k) count += sensors.observe(2.0 * k, {}, report_at(2.0 * k, {}, {})) ? 1 : 0;
    return count;
  };
  EXPECT_NEAR(heard(1), 14000, 600);
  EXPECT_EQ(heard(1), heard(1));
  EXPECT_NE(heard(1), heard(2));
}

TEST(Emergency, AShipThatAppearsCloseAboardIsEvadedAndTheVoyageResumes) {
  // At the shorter range there is room to miss her, but not by the hull gap.
  for (const auto& [range, gap] : {std::pair{290, 10}, {260, 3}}) {
    SCOPED_TRACE(range);
    Scenario scenario = passage_to({1500, 0});
    Target boat = target_at({100 * full_speed + range, 0}, 180, 2);
    boat.track.front().time_s = 100;
    scenario.ships.emplace_back("boat", boat);
    const Voyage voyage = sail(scenario, store());
    EXPECT_EQ(voyage.ending, Ending::arrived) << voyage.reason;
    EXPECT_EQ(voyage.state_at(101), ColregsState::emergency);
    ASSERT_EQ(voyage.alarms.size(), 1);
    EXPECT_LT(voyage.alarms[0].to_s, 200);
    EXPECT_GT(voyage.passings[0].hull_gap_m, gap);
    EXPECT_EQ(voyage.cycles_without_reference, 0);
  }
}

}  // namespace
}  // namespace searoom::test
