#pragma once

#include <filesystem>
#include <vector>

#include "io/frame.hpp"
#include "searoom/chart.hpp"

namespace searoom {

/// The no-go areas of a GeoJSON file, Shapefile or GeoPackage, in any coordinate system, that lie within `reach` metres
/// of the frame's origin. Polygons, lines and points all count. Throws InputError.
std::vector<NoGoArea> read_chart(const std::filesystem::path& file, const Frame& frame, double reach);

}  // namespace searoom
