#pragma once

// AIS messages of a class A ship, as VDM sentences with checksums and no line ends.

#include "io/ais/message.hpp"

namespace searoom::live {

/// Type 1, from the message's MMSI, status, position, speed, course, heading and second.
std::string position_sentence(const AisMessage& message);

/// Type 5, from its MMSI, name, type and size, with the antenna amidships. It takes two sentences.
std::vector<std::string> particulars_sentences(const AisMessage& message);

}  // namespace searoom::live
