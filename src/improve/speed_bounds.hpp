#pragma once

#include "manoeuvre/manoeuvre.hpp"
#include "rules/safe_speed.hpp"

namespace searoom {

/// Adds what Rule 6 asks near land and the berth to a horizon problem. `fixes` are those of its warm start, and a bound
/// that the warm start breaks gives way to it, but for the share `mending` of her speed or her distance.
void add_speed_bounds(Manoeuvre& problem, std::span<const Fix> fixes, const SafeSpeed& safe_speed, const Shore& shore,
                      double mending);

}  // namespace searoom
