#pragma once

#include <vector>

#include "io/sheet.hpp"

namespace searoom {

/// The line of a leg over the earth: RTZ's Orthodrome, or its Loxodrome.
enum class LegGeometry { geodesic, rhumb_line };

/// A leg that is no longer than this is one straight line. Even a rhumb line at 80 degrees of latitude bends by only a
/// decimetre over it.
inline constexpr double straight_leg_m = 1000;

/// Twenty-five times round the earth. The limit only bounds the memory that a wrong file can take.
inline constexpr double longest_route_m = 1e9;
inline constexpr auto longest_route_points = static_cast<std::size_t>(longest_route_m / straight_leg_m);

/// Adds points of the leg from the end of `line` to `to`, at most `spacing_m` apart. The last is `to`.
void extend_line(std::vector<GeoPoint>& line, GeoPoint to, LegGeometry geometry, double spacing_m = straight_leg_m);

}  // namespace searoom
