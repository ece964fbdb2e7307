#include "world/distance_field.hpp"

#include <gtest/gtest.h>

#include "support.hpp"

namespace searoom::test {
namespace {

/// What DistanceField::bytes() may exceed its bound by.
constexpr std::size_t newest_tile_bytes = 5U << 10U;

TEST(DistanceField, DroppingTilesKeepsTheBoundAndChangesNoReading) {
  Chance chance(1);
  const Shore shore(chance.chart(40, 600));
  for (const std::size_t bound : {0U, 100'000U}) {
    DistanceField whole(shore, 1, 40);
    DistanceField bounded(shore, 1, 40, bound);
    for (int i = 0; i < 5000; ++i) {
      const Vec2 point = chance.point(800);
      ASSERT_EQ(bounded.at(point), whole.at(point));
      ASSERT_LE(bounded.bytes(), bound + newest_tile_bytes);
    }
    EXPECT_GT(bounded.work(), whole.work());
  }
}

TEST(DistanceField, TilesFarFromLandAreBoundedToo) {
  const Shore shore({{block({0, 0}, {10, 10})}});
  constexpr std::size_t bound = 100'000;
  DistanceField field(shore, 1, 40, bound);
  for (int i = 1; i < 1000; ++i) ASSERT_GT(field.at({1000.0 * i, 0}), 40);
  EXPECT_NEAR(static_cast<double>(field.bytes()), bound, newest_tile_bytes);
}

TEST(DistanceField, KeepsTheTilesInUseAndDropsThoseLeftBehind) {
  const Shore shore({{block({0, -100}, {100'000, 0})}});
  DistanceField field(shore, 1, 40, 1'000'000);
  const auto is_computed = [&](Vec2 point) {
    const std::size_t before = field.work();
    field.at(point);
    return field.work() > before;
  };
  // The two places lie in different blocks, and the first is never left for long.
  const Vec2 in_use{0, -110};
  const Vec2 left_behind{0, 10};
  ASSERT_TRUE(is_computed(in_use));
  for (int i = 0; i < 5000; ++i) {
    ASSERT_TRUE(is_computed(left_behind + Vec2{16.0 * i, 0}));
    ASSERT_FALSE(is_computed(in_use));
  }
  EXPECT_TRUE(is_computed(left_behind));
}

TEST(DistanceField, WorkGrowsWithTheShoreHandled) {
  const auto work_at = [](Vec2 point, int corners) {
    Polygon island;
    for (int i = 0; i < corners; ++i) island.push_back(20 * direction(2 * pi * i / corners));
    const Shore shore({{{island}}});
    DistanceField field(shore, 1, 40);
    field.at(point);
    return field.work();
  };
  EXPECT_LT(work_at({1000, 0}, 4), work_at({30, 0}, 4));
  EXPECT_LT(work_at({30, 0}, 4), work_at({30, 0}, 400));
}

}  // namespace
}  // namespace searoom::test
