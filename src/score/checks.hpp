#pragma once

#include "score/encounter.hpp"

namespace searoom::scoring {

using Findings = std::vector<Finding>;

/// The start, the goal, the waypoints, the legs' speeds, the time taken and the distance sailed.
Findings check_passage(const Evidence& evidence, std::span<const Encounter> encounters);

/// That she keeps within the cross-track limits, where nothing is in the way.
Findings check_line(const Evidence& evidence);

/// That she stays afloat, and Rule 6 off land and into the berth.
Findings check_land(const Evidence& evidence);

/// Rules 9 and 10, speed limits, closed areas and lateral marks.
Findings check_zones(const Evidence& evidence, std::span<const Encounter> encounters);

/// The distances kept from one ship: between the hulls, ahead of her bow, and between the centres.
Findings check_distances(const Evidence& evidence, const Sighting& sighting, const Encounter& encounter);

/// Own course and speed in the meeting with one ship. `is_acting` says for each second whether own ship may or must
/// manoeuvre for any ship.
Findings check_helm(const Evidence& evidence, const Sighting& sighting, const Encounter& encounter,
                    const std::vector<bool>& is_acting);

}  // namespace searoom::scoring
