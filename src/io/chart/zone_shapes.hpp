#pragma once

#include "io/chart/shapes.hpp"

namespace searoom {

/// Adds a zone like `pattern` for each part of a shape that suits its kind, with latitude as x and longitude as y. A
/// separation line becomes a narrow strip. False if no part does.
bool add_zones(const OGRGeometry& shape, const Zone& pattern, std::vector<Zone>& zones);

}  // namespace searoom
