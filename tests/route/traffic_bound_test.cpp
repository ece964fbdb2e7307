#include <gtest/gtest.h>

#include "model/trajectory.hpp"
#include "route/scale.hpp"
#include "route/search.hpp"
#include "route/traffic_delay.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

struct Traffic {
  const char* name;
  Target ship;
};

/// A short run to a berth with one ship in the way. The paper's plain A*, whose heuristic knows nothing of ships, gives
/// the true cost.
class AmongShips : public testing::TestWithParam<Traffic> {
 protected:
  const TimedState start{0, steady_state(supply(), {}, 0, full_speed)};
  const Leg leg{.from = {}, .to = {480, 0}, .heading = 0, .speed = 0, .speed_limit = full_speed, .is_last = true};
  ManoeuvreSolver solver{supply(), {}, Solver::riccati};
  Shore shore{{}};
  LandCheck land = land_check_for(shore, {}, supply());
  WaterDistance water{shore, {leg.to, 0, leg.from, 10.1, 10.1}, solver.meter()};
  LegMap map{leg, load_library(solver, grid_for(supply(), {}, true, full_speed, 0), store().get(), {}), land,
             any_speed(), water};
};

TEST_P(AmongShips, TheBoundNeverExceedsTheTrueCost) {
  const Lookout lookout = lookout_for(std::array{GetParam().ship});
  Encounters encounters(1);
  lookout.observe(fix_of(start), encounters);
  Entries entries(map, solver, start);
  const auto search_by = [&](const SearchOptions& options) {
    return search(map, entries, nullptr, lookout, {.start = start, .encounters = encounters, .options = options});
  };
  const SearchResult optimum = search_by({.method = SearchMethod::paper});
  ASSERT_TRUE(optimum.found());
  const SearchResult alone = search(map, entries, nullptr, lookout_for({}), {.start = start});
  ASSERT_GT(optimum.cost, alone.cost + 5) << "the ship is in the way";

  for (const std::size_t effort : {1, 300, 10'000'000}) {
    const SearchResult result = search_by({.effort = effort});
    EXPECT_LE(result.lower_bound, optimum.cost + 1e-2) << effort;
    EXPECT_GT(result.lower_bound, alone.cost / 2) << effort;
  }
}

INSTANTIATE_TEST_SUITE_P(Search, AmongShips,
                         testing::Values(Traffic{"Anchored", target_at({260, 0}, 10, 0)},
                                         Traffic{"HeadOn", target_at({620, 0}, 180, 1.5)},
                                         Traffic{"Crossing", target_at({330, 250}, 270, 3)},
                                         Traffic{"Overtaken", target_at({230, -10}, 330, 0.6)}),
                         [](const auto& test) { return test.param.name; });

// The true cost at sea is out of reach, but the cost of any lawful path lies above it. So the heuristic must stay below
// what is left of each, from every state on the way.
TEST(TrafficBound, StaysBelowEveryLawfulDogLegAtSea) {
  Chance chance(3);
  int paths = 0;
  int delayed = 0;
  for (int meeting = 0; meeting < 40; ++meeting) {
    const Target other = colliding(chance(0, 360), chance(1, 9), chance(700, 1100));
    const Scenario scenario = sea_passage(other);
    const Lookout lookout = lookout_for(std::array{other}, scenario.options, scenario.vessel);
    const Vec2 goal = scenario.goal.position_m;
    for (int attempt = 0; attempt < 40; ++attempt) {
      const Vec2 corner{chance(1000, 7000), chance(-4000, 4000)};
      std::vector<Fix> fixes{ship_at({}, 0, 5)};
      for (const Vec2 to : {Vec2{300, 0}, corner, goal}) {
        const Fix from = fixes.back();
        const double heading = bearing_of(to - from.position) / degree;
        for (int k = 1; k <= 20; ++k) {
          const Vec2 place = lerp(from.position, to, k / 20.0);
          fixes.push_back(ship_at(place, heading, 5, from.time + distance(from.position, place) / 5));
        }
      }
      Encounters encounters(1);
      lookout.observe(fixes.front(), encounters);
      std::vector<Region> regions;
      double most_over = -infinity;
      double most_delay = 0;
      const auto compare = [&](const Fix& own, std::span<const Encounter> now) {
        const double delay = least_delay({own.position, own.time, goal, 5}, lookout, now, true, regions);
        most_delay = std::max(most_delay, delay);
        most_over = std::max(most_over, own.time + distance(own.position, goal) / 5 + delay - fixes.back().time);
      };
      const Verdict verdict = lookout.follow({fixes}, encounters, reserve::full, false, compare);
      if (verdict.contact || !verdict.is_lawful()) continue;
      ++paths;
      delayed += most_delay > 1 ? 1 : 0;
      EXPECT_LE(most_over, 1e-6) << "meeting " << meeting << ", attempt " << attempt;
    }
  }
  EXPECT_GT(paths, 100);
  EXPECT_GT(delayed, 50);
}

}  // namespace
}  // namespace searoom::test
