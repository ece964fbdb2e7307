#pragma once

#include <filesystem>

#include "io/ais/message.hpp"

namespace searoom {

/// Streams a table in the layout of MarineCadastre or of the Danish Maritime Authority. Throws InputError.
AisTally read_ais_table(const std::filesystem::path& file, const AisVisitor& visit);

}  // namespace searoom
