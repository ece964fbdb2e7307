#pragma once

#include <filesystem>

#include "io/ais/message.hpp"

namespace searoom {

/// Whether an AIS sentence is among the first lines of the file.
bool is_nmea_log(const std::filesystem::path& file);

/// Streams a log of NMEA 0183 sentences; docs/traffic.md says where their times come from. Throws InputError.
AisTally read_nmea_log(const std::filesystem::path& file, const AisVisitor& visit);

}  // namespace searoom
