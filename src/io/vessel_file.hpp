#pragma once

#include <filesystem>
#include <string>

#include "searoom/vessel.hpp"

namespace searoom {

/// Throws InputError.
Vessel read_vessel(const std::filesystem::path& file);

std::string vessel_json(const Vessel& vessel);

}  // namespace searoom
