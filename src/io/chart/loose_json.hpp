#pragma once

#include <string>
#include <string_view>

namespace searoom {

/// Mends what GIS programs accept though JSON does not: comments, a comma before a closing bracket, and the NaN and
/// Infinity that Python writes, which become null. A sequence of objects (RFC 8142, or one on each line) becomes one
/// FeatureCollection. Lines keep their numbers, and what is wrong in other ways stays wrong.
std::string as_strict_geojson(std::string_view text);

}  // namespace searoom
