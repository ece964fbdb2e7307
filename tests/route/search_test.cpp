#include "route/search.hpp"

#include <gtest/gtest.h>

#include <map>

#include "model/trajectory.hpp"
#include "route/scale.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

/// A berth in a small basin with a rock and a pier, and the true cost to it from every state of the lattice.
class SmallMap : public testing::TestWithParam<unsigned> {
 protected:
  using Key = std::tuple<long, long, int, int>;

  static Chart chart_for(unsigned seed) {
    Chance chance(seed);
    const Vec2 rock{chance(-200, -150), chance(-70, -40)};
    const double pier = chance(-110, -80);
    return {{basin({-330, -95}, {60, 16.1}), block(rock, rock + Vec2{4, 4}), block({pier, 0}, {pier + 1, 20})}};
  }

  [[nodiscard]] static Key key_of(Vec2 position, Gait gait) {
    return {std::lround(position.x / 5), std::lround(position.y / 5), gait.heading, gait.level};
  }

  /// Dijkstra's algorithm, backwards from the berth.
  std::map<Key, double> true_costs() {
    std::map<Key, double> costs;
    std::priority_queue<std::pair<double, Key>, std::vector<std::pair<double, Key>>, std::greater<>> open;
    open.emplace(0, Key{});
    while (!open.empty()) {
      const auto [cost, key] = open.top();
      open.pop();
      if (!costs.emplace(key, cost).second) continue;
      const auto [x, y, heading, level] = key;
      for (const Primitive* edge : map.lattice().into({heading, level})) {
        const Vec2 from = Vec2{5.0 * static_cast<double>(x), 5.0 * static_cast<double>(y)} - edge->move;
        if (costs.contains(key_of(from, edge->from))) continue;
        if (const auto price = map.edge_cost(*edge, from)) open.emplace(cost + *price, key_of(from, edge->from));
      }
    }
    return costs;
  }

  const TimedState start{0, steady_state(supply(), {-272.5, -31}, 0.1, 0.4)};
  const Leg leg{.from = start.state.position_m, .to = {}, .heading = 0, .speed = 0, .speed_limit = full_speed};
  ManoeuvreSolver solver{supply(), {}, Solver::riccati};
  Shore shore{chart_for(GetParam())};
  LandCheck land = land_check_for(shore, {}, supply());
  WaterDistance water{shore, {leg.to, 0, leg.from, 10.1, 10.1}, solver.meter()};
  LegMap map{leg, load_library(solver, grid_for(supply(), {}, true, full_speed, 0), store().get(), {}), land,
             any_speed(), water};
  Lookout lookout = lookout_for({});
};

TEST_P(SmallMap, HeuristicsNeverExceedTheTrueCostAndTheSearchMeetsIt) {
  const std::map<Key, double> costs = true_costs();
  ASSERT_GT(costs.size(), 3000);
  std::size_t exact = 0;
  for (const auto& [key, cost] : costs) {
    const auto [x, y, heading, level] = key;
    const Vec2 position{5.0 * static_cast<double>(x), 5.0 * static_cast<double>(y)};
    const double table = map.free_space_estimate(position, {heading, level});
    ASSERT_LE(table, cost + 1e-6);
    ASSERT_LE(map.distance_estimate(water.bound(map.on_chart(position)), {heading, level}), cost + 1e-6);
    ASSERT_LE(map.distance_estimate(water.settle(map.on_chart(position)), {heading, level}), cost + 1e-6);
    exact += table > 0.85 * cost ? 1 : 0;
  }
  EXPECT_GT(exact, 20);

  Entries entries(map, solver, start);
  double optimum = infinity;
  for (std::size_t i = 0; i < entries.outlines().size(); ++i) {
    const Entry* entry = entries.solve(i);
    const auto onward = entry != nullptr ? costs.find(key_of(entry->end, entry->gait)) : costs.end();
    if (onward != costs.end()) optimum = std::min(optimum, entry->cost + onward->second);
  }
  ASSERT_LT(optimum, infinity);
  for (const SearchOptions& options :
       {SearchOptions{.method = SearchMethod::paper}, SearchOptions{.effort = 10'000'000}}) {
    Approaches approaches(map, leg.from);
    const SearchResult result = search(map, entries, &approaches, lookout, {.start = start, .options = options});
    EXPECT_NEAR(result.cost, optimum, 1e-2);
    EXPECT_NEAR(result.lower_bound, optimum, 1e-2);
  }

  Approaches approaches(map, leg.from);
  const SearchResult hasty = search(map, entries, &approaches, lookout, {.start = start, .options = {.effort = 1}});
  ASSERT_TRUE(hasty.found());
  EXPECT_LE(hasty.lower_bound, optimum + 1e-2);
  EXPECT_GE(hasty.cost, optimum - 1e-2);
  EXPECT_EQ(hasty.trajectory.front().state.position_m, start.state.position_m);
  EXPECT_LT(norm(hasty.trajectory.back().state.position_m), 1e-6);
  EXPECT_LT(reintegrate(supply(), hasty.trajectory).position, 0.1);
}

INSTANTIATE_TEST_SUITE_P(Seeds, SmallMap, testing::Values(1, 2, 3));

TEST(WaterDistance, GoesRoundLandAndNotThroughGapsNarrowerThanTheShip) {
  const Shore shore({{block({480, -600}, {520, -7}), block({480, 7}, {520, 600})}});
  Meter meter;
  WaterDistance water(shore, {{1000, 0}, 0, {}, 10, 10}, meter);
  const double round_the_end = 2 * norm({480, 610}) + 40;
  EXPECT_LE(water.settle({}), round_the_end);
  EXPECT_GT(water.settle({}), 0.93 * round_the_end);
}

}  // namespace
}  // namespace searoom::test
