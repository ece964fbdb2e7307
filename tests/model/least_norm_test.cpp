#include "model/least_norm.hpp"

#include <gmock/gmock.h>

namespace searoom::test {
namespace {

auto is_solution(const std::vector<double>& expected) {
  return testing::Pointwise(testing::DoubleNear(1e-12), expected);
}

TEST(LeastNorm, SolvesIndependentEquations) {
  EXPECT_THAT(least_norm_solution({{{{2, 1, -1}, 8}, {{-3, -1, 2}, -11}, {{-2, 1, 2}, -3}}}), is_solution({2, 3, -1}));
}

TEST(LeastNorm, SharesTheLoadWhenEquationsRepeat) {
  EXPECT_THAT(least_norm_solution({{{{1, 1, 0}, 2}, {{3, 3, 0}, 6}, {{0, 0, 0}, 0}}}), is_solution({1, 1, 0}));
}

TEST(LeastNorm, TakesTheMeanOfEquationsThatContradict) {
  EXPECT_THAT(least_norm_solution({{{{1}, 1}, {{1}, 2}, {{1}, 6}}}), is_solution({3}));
}

}  // namespace
}  // namespace searoom::test
