#pragma once

#include <filesystem>
#include <string>

#include "searoom/vessel.hpp"

namespace searoom {

/// Whether a vessel's name means a file, relative to the folder, rather than a built-in vessel.
bool names_a_file(const std::string& name, const std::filesystem::path& folder);

/// Throws InputError.
Vessel read_vessel(const std::filesystem::path& file);

std::string vessel_json(const Vessel& vessel);

}  // namespace searoom
