#pragma once

#include <string>
#include <vector>

#include "io/sheet.hpp"

// Points and boxes in degrees, with latitude as x and longitude as y. As on the plane, x is north and y is east.

namespace searoom {

inline Box in_degrees(const GeoBox& box) { return {{box.low.lat, box.low.lon}, {box.high.lat, box.high.lon}}; }
inline GeoBox on_earth(const Box& box) { return {{box.low.x, box.low.y}, {box.high.x, box.high.y}}; }

inline bool is_within(Vec2 point, const Box& box) { return box.overlaps({point, point}); }
/// Of two boxes that overlap.
inline Box common_part(const Box& a, const Box& b) { return {b.clamp(a.low), b.clamp(a.high)}; }

/// To a decimetre, since a projected file may not come back to exactly 180 degrees.
inline bool is_on_date_line(Vec2 point) { return std::abs(std::abs(point.y) - 180) < 1e-6; }

/// The whole turns of longitude that bring a box nearest to another.
inline Vec2 turns_towards(const Box& box, const Box& other) {
  return {0, 360 * std::round((other.centre().y - box.centre().y) / 360)};
}

/// On a sphere, for points that are near each other.
double metres_between(Vec2 a, Vec2 b);
double metres_along(const Polygon& line);

std::string place_text(Vec2 point);
/// The first few, and how many more there are.
std::string places_text(const std::vector<Vec2>& points);

}  // namespace searoom
