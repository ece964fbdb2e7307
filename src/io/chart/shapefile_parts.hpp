#pragma once

#include <string>

// The files that make up a Shapefile. `name` is that under which GDAL opens the .shp.

namespace searoom {

/// Throws InputError if one of them is cut off, or if they disagree about the number of records. GDAL would read as
/// many as the shortest has.
void check_shapefile_parts(const std::string& name);

/// Whether it is the coastline of osmdata.openstreetmap.de, which has no tags. The name of its folder or archive tells,
/// or the README beside it.
bool is_osm_coastline_shapefile(const std::string& name);

}  // namespace searoom
