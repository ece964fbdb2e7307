#pragma once

#include <string>

#include "io/chart/feature_sink.hpp"

// The GIS formats that GDAL reads. Each takes the name under which GDAL opens the file, and throws InputError.

namespace searoom {

void read_shapefile(const std::string& name, FeatureSink& features);
void read_geopackage(const std::string& name, FeatureSink& features);
void read_geodatabase(const std::string& name, FeatureSink& features);

/// The value of a key in the text that GDAL and QGIS make of the tags that get no column: "key"=>"value",...
std::string value_in_other_tags(const std::string& other_tags, const std::string& key);

}  // namespace searoom
