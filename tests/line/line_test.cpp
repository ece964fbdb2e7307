#include <gmock/gmock.h>

#include "geometry/dubins.hpp"
#include "line/fairing.hpp"
#include "model/particulars.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

TEST(Dubins, KnownPathsHaveTheirLengths) {
  EXPECT_NEAR(DubinsPath({{0, 0}, 0}, {{100, 0}, 0}, 10).length(), 100, 1e-6);
  EXPECT_NEAR(DubinsPath({{0, 0}, 0}, {{0, 20}, pi}, 10).length(), 10 * pi, 1e-6);
  EXPECT_NEAR(DubinsPath({{0, 0}, 0}, {{0, -50}, pi}, 10).length(), 10 * pi + 30, 1e-6);
  // To turn about on the spot takes turns of 60, 300 and 60 degrees.
  EXPECT_NEAR(DubinsPath({{0, 0}, 0}, {{0, 0}, pi}, 10).length(), 70 * pi / 3, 1e-6);
}

TEST(Dubins, RandomPathsJoinTheirEndsAndTurnNoTighterThanAsked) {
  Chance chance(1);
  for (int i = 0; i < 300; ++i) {
    const Place from{chance.point(50), chance(-pi, pi)};
    const Place to{chance.point(50), chance(-pi, pi)};
    const double radius = chance(2, 30);
    const std::vector<Place> places = DubinsPath(from, to, radius).places(0.5);
    EXPECT_LT(distance(places.front().position, from.position), 1e-6);
    EXPECT_LT(distance(places.back().position, to.position), 1e-6);
    EXPECT_NEAR(wrap(places.back().course - to.course), 0, 1e-6);
    for (std::size_t k = 1; k < places.size(); ++k) {
      ASSERT_LE(distance(places[k - 1].position, places[k].position), 0.5 + 1e-9);
      ASSERT_LE(std::abs(places[k].course - places[k - 1].course), 0.5 / radius + 1e-9);
    }
  }
}

class Fairing : public testing::Test {
 protected:
  Line line_through(const std::vector<Vec2>& points, double cross_track = infinity) {
    std::vector<Vertex> vertices;
    vertices.reserve(points.size());
    for (const Vec2 point : points) {
      vertices.push_back(
          {.position = point, .reach = length, .waypoint = vertices.size(), .speed = 3, .cross_track = cross_track});
    }
    return faired(vertices, length, turning, meter);
  }

  static double miss(const Line& line, Vec2 point) {
    double least = infinity;
    for (int along = 0; along < line.length(); ++along)
      least = std::min(least, distance(line.at(along).place.position, point));
    return least;
  }

  const double length = length_of(supply());
  ManoeuvreSolver solver{supply(), {}, Solver::riccati};
  Turning turning{solver, 0};
  Meter meter;
};

TEST_F(Fairing, CloseWaypointsWithJitterMakeOneSmoothCurve) {
  constexpr double radius = 1000;
  Chance chance(2);
  std::vector<Vec2> points;
  for (int k = 0; k <= 60; ++k) points.push_back(radius * direction(k * 3 * degree) + chance.point(5));
  const Line line = line_through(points);
  EXPECT_NEAR(line.length(), pi * radius, 0.02 * pi * radius);
  for (const Vec2 point : points) EXPECT_LT(miss(line, point), length / 4);
  double turned = 0;
  for (std::size_t k = 1; k < line.points.size(); ++k)
    turned += std::abs(line.points[k].place.course - line.points[k - 1].place.course);
  EXPECT_LT(turned, 1.2 * pi);
}

TEST_F(Fairing, BetweenHeldLinesCloserThanHerTurningCircleSheTurnsOutsideThem) {
  const Line line = line_through({{0, 0}, {2000, 0}, {2000, 40}, {0, 40}}, 10);
  for (const double north : {100, 1000, 1990}) {
    EXPECT_LT(miss(line, {north, 0}), 10) << north;
    EXPECT_LT(miss(line, {north, 40}), 10) << north;
  }
  EXPECT_GT(line.length(), 4000 + pi * turning.radius_at(turning.slowest(3)));
}

TEST_F(Fairing, ACurrentWidensHerBends) {
  EXPECT_NEAR(Turning(solver, 0.6).radius_at(3), turning.radius_at(3) / 0.8, 1e-6);
}

TEST_F(Fairing, SheSlowsOnlyForBendsThatNeedIt) {
  EXPECT_DOUBLE_EQ(turning.speed_in(10 * turning.radius_at(3), 3), 3);
  EXPECT_LE(turning.speed_in(turning.radius_at(3) / 2, 3), 3);
  for (const Line::Point& point : line_through({{0, 0}, {500, 0}, {1000, 0}}).points) EXPECT_DOUBLE_EQ(point.speed, 3);
}

}  // namespace
}  // namespace searoom::test
