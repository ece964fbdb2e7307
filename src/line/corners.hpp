#pragma once

#include <span>
#include <vector>

#include "line/turning.hpp"
#include "line/vertex.hpp"
#include "work/meter.hpp"

namespace searoom {

/// Replaces the corners that are too sharp to be merely rounded by turns that she can make. `length` is the ship's.
///
/// Between lines that she is held to, she turns outside them, and so sails each whole and enters it straight. Otherwise
/// she takes the shortest turn that passes the waypoints there.
std::vector<Vertex> with_turns_drawn(std::span<const Vertex> vertices, double length, const Turning& turning,
                                     Meter& meter);

}  // namespace searoom
