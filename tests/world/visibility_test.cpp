#include <gmock/gmock.h>

#include "support.hpp"

namespace searoom::test {
namespace {

TEST(Visibility, MayBeNilButNotNegativeOrNoNumber) {
  Planner planner(supply(), {}, {}, store());
  EXPECT_NO_THROW(planner.set_weather({.visibility_m = 0}));
  for (const double metres : {-1.0, infinity, std::nan("")}) {
    EXPECT_THAT(refusal([&] { planner.set_weather({.visibility_m = metres}); }),
                testing::HasSubstr("weather.visibility_m"));
  }
}

}  // namespace
}  // namespace searoom::test
