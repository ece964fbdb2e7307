#pragma once

#include <span>

#include "line/line.hpp"
#include "work/meter.hpp"

namespace searoom {

/// The line from the first vertex to the last, which must not all lie at one place. `length` is the ship's.
///
/// It is as smooth as suits her speed, and bends more sharply only where a waypoint or a cross-track limit asks for it.
Line faired(std::span<const Vertex> vertices, double length, const Turning& turning, Meter& meter);

}  // namespace searoom
