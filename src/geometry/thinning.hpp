#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "geometry/fix.hpp"

namespace searoom {

/// Simplifies a line by Douglas and Peucker's method, and returns the indices of the points to keep. No dropped point
/// lies farther than `tolerance` from the result, and the ends are always kept. If `may_join` is given, points are
/// dropped only between two indices that it accepts.
std::vector<std::size_t> thinned(std::span<const Vec2> points, double tolerance,
                                 const std::function<bool(std::size_t, std::size_t)>& may_join = {});

/// The same for a motion. In addition, interpolating the kept fixes in time gives each dropped fix's position to within
/// twice `tolerance`, and its bow vector to within `turn`.
std::vector<std::size_t> thinned_in_time(std::span<const Fix> fixes, double tolerance, double turn);

}  // namespace searoom
