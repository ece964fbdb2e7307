#pragma once

#include <optional>
#include <string>
#include <vector>

#include "searoom/vessel.hpp"

namespace searoom {

std::vector<std::string> builtin_vessel_names();

/// An estimate of a ship of which only size and speed are known, scaled from the supply vessel.
Vessel scaled_vessel(double length_m, std::optional<double> beam_m, double speed_mps);

}  // namespace searoom
