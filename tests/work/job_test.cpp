#include "work/job.hpp"

#include <gtest/gtest.h>

#include "work/budget.hpp"

namespace searoom::test {
namespace {

/// Counts to 100, at a millisecond of work for each step.
struct Counter {
  Counter() {
    job.start([this] {
      while (count < 100 && job.spend(work::millisecond)) ++count;
    });
  }

  bool run_for(Work slice) {
    budget.start(slice);
    return job.run(budget);
  }

  int count = 0;
  Budget budget;
  Job job;
};

TEST(Job, GoesOnWhereItsLastSliceEnded) {
  Counter counter;
  EXPECT_FALSE(counter.run_for(30.5 * work::millisecond));
  EXPECT_EQ(counter.count, 30);
  EXPECT_FALSE(counter.run_for(0));
  EXPECT_EQ(counter.count, 30);
  EXPECT_TRUE(counter.run_for(work::second));
  EXPECT_EQ(counter.count, 100);
  EXPECT_FALSE(counter.job.is_running());
}

TEST(Job, StopsWithWhatItHas) {
  Counter counter;
  counter.run_for(10.5 * work::millisecond);
  counter.job.stop();
  EXPECT_FALSE(counter.job.is_running());
  EXPECT_EQ(counter.count, 10);
}

TEST(Job, CallsBackOnTheCallersThreadAndPassesErrorsBothWays) {
  Job job;
  Meter unlimited;
  std::thread::id called_on;
  bool has_unwound = false;
  job.start([&] {
    job.on_caller([&] { called_on = std::this_thread::get_id(); });
    try {
      job.on_caller([] { throw std::logic_error("cancelled"); });
    } catch (const std::logic_error&) {
      has_unwound = true;
      throw;
    }
  });
  EXPECT_THROW(job.run(unlimited), std::logic_error);
  EXPECT_EQ(called_on, std::this_thread::get_id());
  EXPECT_TRUE(has_unwound);
  EXPECT_FALSE(job.is_running());
}

TEST(Budget, EachStepStopsAtItsShareButGetsItsLeast) {
  Budget budget;
  budget.start(100 * work::millisecond);
  budget.allow_until(0.5);
  EXPECT_TRUE(budget.spend(40 * work::millisecond));
  EXPECT_FALSE(budget.spend(20 * work::millisecond));
  budget.allow_until(0.7);
  EXPECT_TRUE(budget.spend(5 * work::millisecond));

  budget.start(Budget::Deadline::min());
  EXPECT_TRUE(budget.is_stopped());
  budget.allow_until(1, 2 * work::millisecond);
  EXPECT_TRUE(budget.spend(work::millisecond));
  EXPECT_FALSE(budget.spend(2 * work::millisecond));
}

}  // namespace
}  // namespace searoom::test
