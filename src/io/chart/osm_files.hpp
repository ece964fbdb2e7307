#pragma once

#include <filesystem>

#include "io/chart/gis_features.hpp"
#include "io/json_field.hpp"

// OpenStreetMap's own formats. Each reader throws InputError.

namespace searoom {

/// As the API, Overpass, JOSM and osmium write it, also gzipped.
void read_osm_xml(const std::filesystem::path& file, GisFeatures& features);
void read_osm_pbf(const std::filesystem::path& file, GisFeatures& features);
/// As Overpass and the API write it.
void read_osm_json(const Field& root, GisFeatures& features);

}  // namespace searoom
