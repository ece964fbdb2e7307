#pragma once

#include <vector>

#include "io/json_field.hpp"
#include "searoom/planner.hpp"

namespace searoom {

/// RTZ allows no more, and the schema defines its fields by RTZ.
inline constexpr double widest_limit_nm = 10;
inline constexpr double widest_limit_m = widest_limit_nm * nautical_mile;

/// The limits on the leg that ends at each of these waypoints. A side has the leg's `portsideXtd` or `starboardXtd`, or
/// else that of `whole_route`: metres, as a number or as `port` and `starboard`.
std::vector<CrossTrack> read_cross_track(const Field& whole_route, const std::vector<Field>& waypoints);

}  // namespace searoom
