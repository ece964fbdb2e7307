#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "geometry/fix.hpp"

namespace searoom {

/// Douglas and Peucker's method: the indices of the points to keep, so that no point lies farther than `tolerance` from
/// the line between its kept neighbours, and `may_join` holds for those. The ends are always kept.
std::vector<std::size_t> thinned(std::span<const Vec2> points, double tolerance,
                                 const std::function<bool(std::size_t, std::size_t)>& may_join = {});

/// The same for a motion: between two kept fixes the ship is within twice `tolerance` and `turn` of where she would be
/// at a steady pace.
std::vector<std::size_t> thinned_in_time(std::span<const Fix> fixes, double tolerance, double turn);

}  // namespace searoom
