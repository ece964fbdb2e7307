#pragma once

#include <filesystem>

#include "io/chart/gis_features.hpp"

namespace searoom {

/// GeoJSON, or the JSON that Overpass answers with. Throws InputError, which names the member at fault.
///
/// GDAL's reader is not used, since it leaves out a damaged ring or member and does not say so.
void read_json_chart(const std::filesystem::path& file, GisFeatures& features);

/// The same for GeoJSON alone, whatever its features stand for.
void read_geojson(const std::filesystem::path& file, FeatureSink& features);

}  // namespace searoom
