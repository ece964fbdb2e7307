#include "model/jet.hpp"

#include <gtest/gtest.h>

namespace searoom::test {
namespace {

TEST(Jet, GivesTheAnalyticDerivativesOfEveryOperation) {
  const double x = 0.7, y = 1.9;
  const auto a = jet::variable<1>(x);
  const auto b = jet::variable<3>(y);
  const auto [sin, cos] = sine_cosine(a);
  const auto f = sin / b + sqrt(b) * cos - (2 - a * a) / 4 + -(1 + b) * 3 - 5;
  const double s = std::sin(x), c = std::cos(x), root = std::sqrt(y);
  EXPECT_NEAR(f.value(), s / y + root * c - (2 - x * x) / 4 - 3 * y - 8, 1e-14);
  EXPECT_NEAR(f.part<1>(), c / y - root * s + x / 2, 1e-14);
  EXPECT_NEAR(f.part<3>(), -s / (y * y) + c / (2 * root) - 3, 1e-14);
  EXPECT_NEAR((f.part<1, 1>()), -s / y - root * c + 0.5, 1e-14);
  EXPECT_NEAR((f.part<3, 1>()), -c / (y * y) - s / (2 * root), 1e-14);
  EXPECT_NEAR((f.part<3, 3>()), 2 * s / (y * y * y) - c / (4 * y * root), 1e-14);
}

TEST(Jet, StoresOnlyThePartsThatCanBeOtherThanZero) {
  const auto a = jet::variable<1>(2.0);
  const auto b = jet::variable<jet::max_variables>(3.0);
  EXPECT_EQ((a + 2 * b).size, 3U);
  EXPECT_EQ((a * b).size, 4U);
  EXPECT_EQ(sqrt(a + b).size, 6U);
}

}  // namespace
}  // namespace searoom::test
