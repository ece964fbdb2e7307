#pragma once

#include "rules/encounter.hpp"
#include "world/route_line.hpp"

namespace searoom {

/// Widens the encounter's RouteAsk by what the route asks for at own ship's place.
void note_route(Encounter& encounter, std::span<const RouteLine> route, const Fix& own);

}  // namespace searoom
