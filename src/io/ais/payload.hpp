#pragma once

#include <string_view>

#include "io/ais/message.hpp"

namespace searoom {

struct Decoded {
  AisMessage message;
  std::string_view fault;      ///< Why it says nothing of a ship; empty if it does.
  std::optional<double> time;  ///< What a base station's clock showed.
};

/// Decodes the six-bit text of a whole message, by the layouts of ITU-R M.1371: types 1, 2, 3, 5, 18, 19, 24 and 27,
/// and the time in type 4.
Decoded decode_payload(std::string_view payload, int fill_bits);

}  // namespace searoom
