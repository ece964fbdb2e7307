#pragma once

#include "io/ais/message.hpp"
#include "io/text/lines.hpp"

namespace searoom {

/// Streams JSON such as AISHub's, AIS-catcher's or gpsd's. Each object that has an MMSI or NMEA sentences is a record,
/// however deep it lies. Throws InputError.
void read_ais_json(Lines lines, AisTally& tally, const AisVisitor& visit);

/// Whether text that starts so is a JSON document that does not end on its first line, or is a list.
bool opens_json_document(std::string_view head);

}  // namespace searoom
