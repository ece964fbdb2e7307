#pragma once

#include "searoom/options.hpp"
#include "searoom/vessel.hpp"
#include "world/land_check.hpp"

namespace searoom {

/// The options' clearance, with what is not given scaled from the paper's ship to this one.
Clearance clearance_for(const Options& options, const Vessel& vessel);

}  // namespace searoom
