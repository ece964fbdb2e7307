#pragma once

#include "pilotage/waters.hpp"

namespace searoom::pilotage {

/// The same way in as few straight legs as pay, with each corner moved to where it is cheapest.
Polygon straightened(const Polygon& way, const Waters& waters, std::optional<Vec2> first_course);

}  // namespace searoom::pilotage
