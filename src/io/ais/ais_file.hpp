#pragma once

#include <filesystem>

#include "io/ais/message.hpp"

namespace searoom {

/// Streams an NMEA log, a table or JSON, whichever the file's content is, or all such files in an archive. Throws
/// InputError, also if it holds no AIS at all.
AisTally read_ais(const std::filesystem::path& file, const AisVisitor& visit);

}  // namespace searoom
