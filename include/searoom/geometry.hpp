#pragma once

#include <cmath>
#include <numbers>
#include <vector>

namespace searoom {

/// Half a turn in radians.
inline constexpr double pi = std::numbers::pi;
/// One degree in radians: `30 * degree`.
inline constexpr double degree = pi / 180;
/// One nautical mile in metres.
inline constexpr double nautical_mile = 1852;
/// One knot in metres per second: `6 * knot`.
inline constexpr double knot = nautical_mile / 3600;

/// A point or a vector: (north, east) on the chart, (ahead, starboard) on a ship.
struct Vec2 {
  double x = 0;
  double y = 0;

  friend bool operator==(Vec2, Vec2) = default;
  friend Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
  friend Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
  friend Vec2 operator-(Vec2 a) { return {-a.x, -a.y}; }
  friend Vec2 operator*(double k, Vec2 a) { return {k * a.x, k * a.y}; }
  friend Vec2 operator/(Vec2 a, double k) { return {a.x / k, a.y / k}; }
};

/// A closed outline: its corners in order, either way round. The first is not repeated at the end.
using Polygon = std::vector<Vec2>;

}  // namespace searoom
