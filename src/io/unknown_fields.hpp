#pragma once

#include "io/json_field.hpp"

namespace searoom {

/// A warning for each kind of field in a traffic situation that DNV's schema does not have, and that is thus ignored.
std::vector<std::string> unknown_fields(const Field& situation);

}  // namespace searoom
