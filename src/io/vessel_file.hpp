#pragma once

#include <filesystem>
#include <string>

#include "searoom/io.hpp"

namespace searoom {

/// Whether a vessel's name means a file, relative to the folder, rather than a built-in vessel.
bool names_a_file(const std::string& name, const std::filesystem::path& folder);

/// A built-in vessel or a vessel file. Throws InputError.
Vessel vessel_named(const std::string& name);

std::string vessel_json(const Vessel& vessel);

}  // namespace searoom
