#include <gtest/gtest.h>

#include <array>

#include "support.hpp"
#include "world/plot.hpp"

namespace searoom::test {
namespace {

/// What the plot holds of a ship that long after her only report.
std::vector<OtherShip> after_silence(double seconds, NavStatus status, double speed_kn) {
  Target target = target_at({500, 0}, 90, speed_kn * knot);
  target.status = status;
  Plot plot(120, std::nullopt, longest_normal_silence_s);
  plot.update(0, std::array{target});
  return plot.update(seconds, {});
}

TEST(Silence, AShipThatMayReportSeldomIsKeptForSixOfHerIntervals) {
  for (const auto& [status, speed] :
       {std::pair{NavStatus::at_anchor, 3.0}, {NavStatus::moored, 0.0}, {NavStatus::aground, 0.0}}) {
    EXPECT_EQ(after_silence(1080, status, speed).size(), 1);
    EXPECT_TRUE(after_silence(1081, status, speed).empty());
    EXPECT_TRUE(after_silence(121, status, speed + 3.1).empty());
  }
}

TEST(Silence, AShipThatSwingsAtAnchorIsNotCarriedAway) {
  const auto run_with = [](NavStatus status) {
    return distance(after_silence(100, status, 0.4).at(0).prediction.at(100).position, {500, 0});
  };
  EXPECT_LT(run_with(NavStatus::at_anchor), 1e-6);
  EXPECT_NEAR(run_with(NavStatus::under_way), 40 * knot, 1);
}

}  // namespace
}  // namespace searoom::test
