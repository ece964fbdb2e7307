#pragma once

#include "model/conditions.hpp"

namespace searoom {

/// How fast the ship drifts or swings from rest on that heading, at her ends, when her thrusters do their best against
/// the conditions with a tenth of their force in hand. 0 if they can hold her.
double least_drift(const Vessel& vessel, const Conditions& conditions, double heading);

}  // namespace searoom
