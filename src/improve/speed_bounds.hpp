#pragma once

#include "manoeuvre/manoeuvre.hpp"
#include "rules/safe_speed.hpp"

namespace searoom {

/// What a problem asks where its warm start breaks a limit: to be no worse, or to be clearly better.
enum class Breaches { allow, mend };

/// Adds what Rule 6 asks near land and the berth to a horizon problem. `fixes` are those of its warm start, and a bound
/// that the warm start breaks gives way to it, wholly or in part.
void add_speed_bounds(Manoeuvre& problem, std::span<const Fix> fixes, const SafeSpeed& safe_speed, const Shore& shore,
                      Breaches breaches);

}  // namespace searoom
