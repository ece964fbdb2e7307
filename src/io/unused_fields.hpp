#pragma once

#include <string>
#include <vector>

#include "io/json_field.hpp"
#include "searoom/vessel.hpp"

namespace searoom {

/// A warning for each kind of field that DNV's schema has, that bears on safety, and that searoom does not use as it is
/// given in this traffic situation.
std::vector<std::string> unused_fields(const Field& situation, const Vessel& own);

}  // namespace searoom
