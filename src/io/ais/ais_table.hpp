#pragma once

#include "io/ais/message.hpp"
#include "io/text/lines.hpp"

namespace searoom {

/// Streams a table whose columns are known by their names. Throws InputError, which is NoHeader if it is no such table.
void read_ais_table(Lines lines, AisTally& tally, const AisVisitor& visit);

}  // namespace searoom
