#pragma once

#include <span>

#include "geometry/plane.hpp"

// A recorded track as a line to follow. Its points carry the receiver's errors, and pile up where the boat lay still.

namespace searoom {

/// The standard deviation of the points' errors along each axis, in metres. It is 0 where the points are too few, or
/// too far apart, to tell errors from turns.
double jitter_of(std::span<const Vec2> track);

/// The line that the boat most likely sailed: without wild points, with one point for each cloud, and smooth but for
/// turns that jitter cannot explain. `jitter` must be above 0.
Polygon without_jitter(std::span<const Vec2> track, double jitter);

}  // namespace searoom
