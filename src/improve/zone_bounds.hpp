#pragma once

#include "manoeuvre/manoeuvre.hpp"
#include "rules/zone_rules.hpp"

namespace searoom {

/// Adds what the zones ask to a horizon problem: her side of a fairway, the edges of her lane and her heading in it,
/// speed limits and closed areas. `fixes` are those of its warm start, and a bound that it breaks gives way to it.
void add_zone_bounds(Manoeuvre& problem, std::span<const Fix> fixes, const ZoneRules& zones);

}  // namespace searoom
