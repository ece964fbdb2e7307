#include "route/shelf.hpp"

#include <gtest/gtest.h>

#include "support.hpp"
#include "work/budget.hpp"

namespace searoom::test {
namespace {

TEST(Shelf, MakesALibraryInSlicesAndCallsTheStoreOnTheCallersThread) {
  struct Spy final : PrimitiveStore {
    std::optional<std::string> load(const std::string& key) override {
      threads.push_back(std::this_thread::get_id());
      return store()->load(key);
    }
    void save(const std::string& key, const std::string& bytes) override { store()->save(key, bytes); }
    std::vector<std::thread::id> threads;
  };
  const auto spy = std::make_shared<Spy>();
  Shelf shelf(supply(), {}, spy, {});
  const Grid grid = grid_for(supply(), {}, false, full_speed, 0);
  Budget budget;
  int slices = 0;
  for (; !shelf.find_or_order(grid); ++slices) {
    budget.start(work::millisecond / 10);
    shelf.go_on(budget);
  }
  EXPECT_GT(slices, 2);
  EXPECT_EQ(spy->threads, std::vector{std::this_thread::get_id()});
}

TEST(Shelf, DropsTheLibraryThatWasUsedLongestAgo) {
  Shelf shelf(supply(), {}, store(), {}, 2);
  const auto grid_at = [](double speed) { return grid_for(supply(), {}, false, speed, 0); };
  for (const double share : {1.0, 0.8, 1.0, 0.5}) shelf.stock(grid_at(share * full_speed));
  EXPECT_TRUE(shelf.find_or_order(grid_at(full_speed)));
  EXPECT_TRUE(shelf.find_or_order(grid_at(0.5 * full_speed)));
  EXPECT_FALSE(shelf.find_or_order(grid_at(0.8 * full_speed)));
}

}  // namespace
}  // namespace searoom::test
