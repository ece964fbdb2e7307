#include <gmock/gmock.h>

#include "geometry/thinning.hpp"
#include "io/route/route_shaping.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

constexpr double boat_m = 3;
const Frame baltic({57, 20});

Route route_through(const Polygon& points, bool is_recorded) {
  Route route{.name = "a", .marks = {}, .is_recorded = is_recorded};
  for (const Vec2 point : points) route.marks.push_back({baltic.to_earth(point)});
  return route;
}

Polygon points_in(const ShapedRoute& shaped) {
  Polygon points;
  for (const RouteMark& mark : shaped.marks) points.push_back(baltic.to_plane(mark.position));
  return points;
}

Polygon with_jitter(Polygon points, double deviation) {
  std::mt19937 engine(1);
  std::normal_distribution error(0.0, deviation);
  for (Vec2& point : points) point = point + Vec2{error(engine), error(engine)};
  return points;
}

double length_along(const Polygon& points) {
  double length = 0;
  for (std::size_t i = 1; i < points.size(); ++i) length += distance(points[i - 1], points[i]);
  return length;
}

TEST(RouteShaping, TenThousandPointsWithJitterBecomeTheCurveThatWasSailed) {
  // Nearly a whole circle, at a metre a point, with a long halt and a wild point on the way.
  constexpr double radius = 1500;
  Polygon truth;
  for (int k = 0; k < 9000; ++k) truth.insert(truth.end(), k == 4000 ? 1001 : 1, radius * direction(k / radius));
  Polygon recorded = with_jitter(truth, 2);
  recorded[2000].x += 200;
  const ShapedRoute shaped = shaped_for(route_through(recorded, true), boat_m);
  const Polygon line = points_in(shaped);
  EXPECT_NEAR(shaped.jitter_m, 2, 0.4);
  EXPECT_LT(line.size(), 1000);
  EXPECT_NEAR(length_along(line), 9000, 90);
  for (const Vec2 point : std::span(line).subspan(1, line.size() - 2)) EXPECT_NEAR(norm(point), radius, 4);
}

TEST(RouteShaping, ATrackThatDoublesBackKeepsItsFarEnd) {
  Polygon truth;
  for (int k = -1000; k <= 1000; ++k) truth.push_back({1000.0 - std::abs(k), 0});
  for (const double deviation : {0.0, 1.0}) {
    const Polygon line = points_in(shaped_for(route_through(with_jitter(truth, deviation + 1e-9), true), boat_m));
    EXPECT_NEAR(length_along(line), 2000, 25) << deviation;
  }
}

TEST(RouteShaping, APlannedRouteLosesOnlyWhatSaysNothing) {
  // A repeated point, two on a straight line, and survey lines a tenth of a metre apart.
  Route route = route_through({{0, 0}, {0, 0}, {50, 0}, {100, 0}, {150, 0}, {150, 0.1}, {0, 0.1}}, false);
  EXPECT_EQ(shaped_for(route, boat_m).marks.size(), 4);
  route.marks[2].port_nm = 0.1;
  EXPECT_EQ(shaped_for(route, boat_m).marks.size(), 5);
}

TEST(RouteShaping, ThinningKeepsEveryCornerOfALongZigzag) {
  Polygon zigzag;
  for (int k = 0; k < 50'000; ++k) zigzag.push_back({1.0 * k, k % 2 * (10 + 1e-4 * k)});
  EXPECT_EQ(thinned(zigzag, 0.5).size(), zigzag.size());
}

}  // namespace
}  // namespace searoom::test
