#pragma once

#include <vector>

#include "model/conditions.hpp"

namespace searoom {

/// The slowest drift, in m/s, to which the thrusters can hold the ship when she lies on that heading in these
/// conditions; 0 if they can keep her still. Swinging counts by the speed of her bow and stern. The thrusters keep a
/// tenth of their force in reserve.
double least_drift(const Vessel& vessel, const Conditions& conditions, double heading);

/// The headings on which the weather does not push her sideways: head to it first, and then stern to it.
std::vector<double> headings_into(const Vessel& vessel, const Conditions& conditions);

}  // namespace searoom
