#include <gtest/gtest.h>

#include "manoeuvre/transition.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "support.hpp"
#include "world/corridor.hpp"
#include "world/land_check.hpp"

namespace searoom::test {
namespace {

constexpr Clearance clearance{20, 1.5e-3, 2};

std::vector<Segment> sides_of(const Chart& chart) {
  std::vector<Segment> sides;
  for (const NoGoArea& area : chart.areas) {
    const Polygon& ring = area.outline;
    for (std::size_t i = 0; i < ring.size(); ++i) sides.push_back({ring[i], ring[(i + 1) % ring.size()]});
  }
  return sides;
}

TEST(Convex, GapsBetweenShapes) {
  const Convex square = Convex::rectangle(2, 2);
  EXPECT_DOUBLE_EQ(gap_between(square, square.placed({5, 0}, {1, 0})).length, 3);
  EXPECT_NEAR(gap_between(square, square.placed({5, 0}, direction(pi / 4))).length, 4 - std::sqrt(2), 1e-12);
  EXPECT_EQ(gap_between(square, Convex::rectangle(9, 9)).length, 0);
  EXPECT_EQ(gap_between(Convex::rectangle(9, 9), square).length, 0);
  EXPECT_EQ(gap_between(Convex::rectangle(9, 1), Convex::rectangle(1, 9)).length, 0);
}

TEST(Shore, LakesAreWaterAndIslandsInThemLand) {
  const Shore shore({{basin({0, 0}, {100, 100}), block({40, 40}, {60, 60})}});
  EXPECT_TRUE(shore.is_land({-10, 50}));
  EXPECT_FALSE(shore.is_land({10, 50}));
  EXPECT_TRUE(shore.is_land({50, 50}));
  EXPECT_FALSE(shore.is_land({500, 50}));
}

TEST(Shore, TreeAndCostMapAgreeWithBruteForce) {
  Chance chance(1);
  const Chart chart = chance.chart(40, 600);
  const std::vector<Segment> sides = sides_of(chart);
  const Shore shore(chart);
  DistanceField field(shore, 1, 40);
  for (int i = 0; i < 3000; ++i) {
    const Vec2 point = chance.point(800);
    double truth = infinity;
    for (const Segment& side : sides) truth = std::min(truth, std::sqrt(squared_distance(side, point)));
    ASSERT_NEAR(shore.distance(point, 1e4), truth, 1e-9);
    ASSERT_LE(field.at(point), truth + field.error());
    ASSERT_GE(field.at(point), std::min(truth, 40.0) - field.error());
  }
}

TEST(LandCheck, SmallHazardsBlockBetweenPosesAndInsideTheHull) {
  const std::vector<Fix> leap{ship_at({0, 0}, 0, 3, 0), ship_at({300, 0}, 0, 3, 100)};
  const std::vector<NoGoArea> hazards{
      block({150, 3}, {150.5, 3.5}), block({150, -400}, {151, -5}), {{{150, 9}}}, block({-1, -1}, {1, 1})};
  for (const NoGoArea& hazard : hazards) {
    const Shore shore({{hazard}});
    LandCheck land(shore, hull_of(supply()), clearance, 1);
    EXPECT_FALSE(land.quick_cost({leap}, 0));
    EXPECT_FALSE(land.exact_cost({leap}, 0));
    EXPECT_TRUE(land.quick_cost({leap, {0, 25}}, 2));
  }
}

TEST(LandCheck, NeverPassesATurnThatTouches) {
  ManoeuvreSolver solver(supply(), {}, Solver::riccati);
  const Trajectory turn =
      solve_transition(solver, {.from = steady_state(supply(), {}, 0, 3), .heading = pi / 2, .speed = 3}, {})
          .value_or(Trajectory{});
  Chance chance(2);
  const Chart chart = chance.chart(40, 900);
  const Shore shore(chart);
  LandCheck land(shore, hull_of(supply()), clearance, 1);
  int passed = 0;
  int refused = 0;
  for (int i = 0; i < 300; ++i) {
    const Trajectory trajectory = placed(turn, chance.point(800), chance(0, 2 * pi));
    const std::vector<Fix> fixes = fixes_of(trajectory);
    const double truth = least_land_gap(supply(), chart, trajectory);
    for (const bool is_clear : {land.quick_cost({fixes}, 2).has_value(), land.exact_cost({fixes}, 2).has_value()}) {
      EXPECT_TRUE(is_clear ? truth >= 2 : truth < 3) << truth;
      ++(is_clear ? passed : refused);
    }
  }
  EXPECT_GT(std::min(passed, refused), 100);
}

TEST(Corridor, HoldsItsSeedAndNoShoreOnRandomMaps) {
  std::size_t capped = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    Chance chance(seed);
    const Chart chart = chance.chart(24, 300);
    const Shore shore(chart);
    const Convex hull = hull_of(supply()).placed(chance.point(200), direction(chance(0, 7)));
    const Corridor corridor = grow_corridor(shore, hull, 120, 4);
    EXPECT_EQ(corridor.reach == 0, shore.distance(hull, 1) == 0);
    capped += corridor.reach > 0 && corridor.reach < 120 ? 1 : 0;
    for (const Corridor::Side& side : corridor.sides) {
      EXPECT_NEAR(side.plane.room(hull.extreme(side.plane.normal)), side.gap, 1e-6);
    }
    for (const Segment& piece : sides_of(chart)) {
      for (int k = 0; k <= 20; ++k) {
        const Vec2 point = lerp(piece.a, piece.b, k / 20.0);
        const bool is_inside =
            std::ranges::all_of(corridor.sides, [&](auto& side) { return side.plane.room(point) > 1e-3; });
        ASSERT_TRUE(!is_inside || gap_between(hull, Segment{point, point}).length >= corridor.reach - 1e-6) << seed;
      }
    }
  }
  EXPECT_GT(capped, 0);
}

}  // namespace
}  // namespace searoom::test
