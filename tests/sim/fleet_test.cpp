#include <gmock/gmock.h>

#include "campaign/campaign.hpp"
#include "model/builtin.hpp"
#include "model/trajectory.hpp"
#include "sim/simulator.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

/// A course through the middle of the meeting, from where a ship at that share of full speed reaches it with the rest.
struct Approach {
  double course_deg;
  double pace = 1;
  double aside_m = 0;
};

struct Fleet {
  const char* name;
  Waters waters;
  std::vector<Approach> others;

  friend std::ostream& operator<<(std::ostream& stream, const Fleet& fleet) { return stream << fleet.name; }
};

Scenario meeting_of(const Fleet& fleet, Behaviour behaviour) {
  const bool is_open = fleet.waters == Waters::open;
  const double half = is_open ? 3000 : 900;
  Scenario scenario = passage_to({2 * half, 0});
  scenario.vessel = scaled_vessel(85.3, 20.2, full_speed);
  scenario.options.waters = fleet.waters;
  for (const auto& [course, pace, aside] : fleet.others) {
    const auto point = [&, course = course, aside = aside](double ahead) {
      return Vec2{half, 0} + to_chart({ahead, aside}, direction(course * degree));
    };
    const std::vector<RoutePoint> route{{point(-pace * half)}, {point(0.95 * pace * half), pace * full_speed}};
    const auto id = static_cast<std::int64_t>(scenario.ships.size() + 2);
    scenario.ships.emplace_back("other",
                                Target{.id = id, .length_m = 85.3, .width_m = 20.2, .track = track_along(route, 0)});
    scenario.reactions.push_back({id, behaviour, route});
  }
  return scenario;
}

class SearoomShips : public testing::TestWithParam<Fleet> {};

TEST_P(SearoomShips, MeetWithNoDeadlock) {
  const Scenario scenario = meeting_of(GetParam(), Behaviour::searoom);
  const Voyage voyage = sail(scenario, store());
  ASSERT_EQ(voyage.ending, Ending::arrived) << voyage.reason;
  const double end = end_time(voyage.sailed);
  EXPECT_LT(end, 1.6 * direct_passage(scenario));
  const double apart = scenario.options.waters == Waters::open ? 200 : 10;
  for (std::size_t i = 0; i < voyage.traffic.size(); ++i) {
    const ScriptedShip& ship = voyage.traffic[i];
    EXPECT_GT(voyage.passings[i].hull_gap_m, apart) << i;
    // By now she is well past the middle, and under way.
    const std::vector<RoutePoint>& route = scenario.reactions[i].route;
    const Vec2 leg = route[1].position - route[0].position;
    EXPECT_GT(dot(ship.state_at(end).position_m - route[0].position, leg) / dot(leg, leg), 0.65) << i;
    EXPECT_GT(norm(ship.state_at(end).velocity_mps), 0.4 * route[1].speed) << i;
    for (std::size_t j = 0; j < i; ++j) {
      double least = infinity;
      for (const TimedState& row : voyage.sailed) {
        const auto hull = [&](const ScriptedShip& one) {
          const TargetState state = one.state_at(row.time_s);
          return one.hull().placed(state.position_m, direction(state.heading_rad));
        };
        least = std::min(least, gap_between(hull(ship), hull(voyage.traffic[j])).length);
      }
      EXPECT_GT(least, apart) << i << " and " << j;
    }
  }
}

const std::vector<Fleet> fleets{
    {"TwoHeadOn", Waters::confined, {{180}}},
    {"TwoCrossing", Waters::confined, {{270}}},
    {"TwoOvertaking", Waters::confined, {{0, 0.5}}},
    {"FourHeadOn", Waters::confined, {{180}, {0, 1, -150}, {180, 1, 150}}},
    {"FourCrossing", Waters::confined, {{90}, {180}, {270}}},
    {"FourOvertaking", Waters::confined, {{0, 0.5}, {180}, {180, 0.5}}},
    {"TwoHeadOnAtSea", Waters::open, {{180}}},
    {"TwoCrossingAtSea", Waters::open, {{270}}},
    {"TwoOvertakingAtSea", Waters::open, {{0, 0.5}}},
    {"FourHeadOnAtSea", Waters::open, {{180}, {0, 1, -900}, {180, 1, 900}}},
    {"FourCrossingAtSea", Waters::open, {{90}, {180}, {270}}},
    {"FourOvertakingAtSea", Waters::open, {{0, 0.5}, {180}, {180, 0.5}}},
};

INSTANTIATE_TEST_SUITE_P(Fleets, SearoomShips, testing::ValuesIn(fleets),
                         [](const auto& test) { return test.param.name; });

TEST(RuleKeeper, GivesWayToStarboardSoThatOwnShipCanStandOn) {
  const Scenario scenario = meeting_of({"", Waters::open, {{90}}}, Behaviour::keeps_rules);
  const Voyage voyage = sail(scenario, store());
  EXPECT_GT(voyage.traffic[0].state_at(200).heading_rad, 120 * degree);
  EXPECT_GT(voyage.passings[0].distance_m, 600);
  for (const TimedState& row : voyage.sailed) ASSERT_LT(std::abs(row.state.heading_rad), 5 * degree);
}

TEST(Campaign, AShipLeftTimeOnlyIfSheHeldOnForTheCriticalTime) {
  const auto left_time = [](double turned_at) {
    Target ship = target_at({0, 0}, 0, 3);
    ship.track.push_back({turned_at, {3 * turned_at, 0}, {0, 3}, pi / 2});
    Voyage voyage;
    voyage.sailed = {{300, {}}};
    voyage.traffic.emplace_back("other", ship);
    voyage.passings = {{300, 40, 0}};
    return left_time_to_avoid(passage_to({}), voyage);
  };
  EXPECT_TRUE(left_time(230));
  EXPECT_FALSE(left_time(250));
}

}  // namespace
}  // namespace searoom::test
