#pragma once

#include <optional>

#include "world/shore.hpp"

namespace searoom {

/// No place farther off is looked for. It is well within the width that is read of every chart.
inline constexpr double nearest_place_reach_m = 20e3;

/// About the nearest place to `from` at which the hull lies `margin` clear of all no-go areas: on that heading, or on
/// some heading if none is given.
std::optional<Vec2> nearest_clear_place(const Shore& shore, const Convex& hull, Vec2 from,
                                        std::optional<double> heading, double margin);

}  // namespace searoom
