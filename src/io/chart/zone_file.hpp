#pragma once

#include "io/chart/chart_file.hpp"

namespace searoom {

/// Adds the zones of a user's GIS file, as far as they lie in the window if there is one. Throws InputError.
void read_zones(const std::filesystem::path& file, const std::optional<GeoBox>& window, ChartFile& chart);

/// Leaves out the zones whose kind is one of these words, or whose name holds one. It warns of a word that fits none.
void ignore_zones(const std::vector<std::string>& words, ChartFile& chart);

}  // namespace searoom
