#include "io/chart/gis_layers.hpp"

#include <fmt/core.h>

#include "io/chart/shapefile_parts.hpp"
#include "io/chart/to_earth.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

void refuse_virtual_tables(GDALDataset& package) {
  OGRLayer* tables = package.ExecuteSQL(
      "SELECT CAST(sql AS TEXT) AS text FROM sqlite_master WHERE type = 'table' AND rootpage = 0", nullptr, nullptr);
  if (tables == nullptr) return;
  bool is_plain = true;
  for (const auto& table : *tables) {
    const CPLString statement = CPLString(table->GetFieldAsString(0)).tolower();
    is_plain = is_plain && statement.ends_with(" using rtree(id, minx, maxx, miny, maxy)") &&
               statement.find("using") == statement.rfind("using");
  }
  package.ReleaseResultSet(tables);
  if (!is_plain) throw InputError("it has a virtual table, which could refer to anything; only local files are read");
}

/// GDAL passes over a table that the contents list, if it is missing or its geometry column is not registered.
void refuse_lost_tables(GDALDataset& package) {
  OGRLayer* tables = package.ExecuteSQL(
      "SELECT CAST(table_name AS TEXT) AS name FROM gpkg_contents WHERE data_type = 'features'", nullptr, nullptr);
  if (tables == nullptr) return;
  std::vector<std::string> names;
  for (const auto& table : *tables) names.emplace_back(table->GetFieldAsString(0));
  package.ReleaseResultSet(tables);
  for (const std::string& name : names) {
    OGRLayer* layer = package.GetLayerByName(name.c_str());
    if (layer == nullptr || layer->GetGeomType() == wkbNone)
      throw InputError(fmt::format("its contents list the features \"{}\", which cannot be read", name));
  }
}

GDALDatasetUniquePtr open_layers(const char* driver, const std::string& name) {
  CPLErrorReset();
  GDALDatasetUniquePtr opened = open_with(driver, name);
  if (!opened || CPLGetLastErrorType() >= CE_Failure)
    throw InputError(fmt::format("it cannot be read as {}. {}", driver, CPLGetLastErrorMsg()));
  return opened;
}

std::string tag_in_columns(const OGRFeature& feature, const std::string& key) {
  constexpr std::size_t shapefile_name_length = 10;
  std::string column = key;
  std::replace(column.begin(), column.end(), ':', '_');
  for (const std::string& name : {key, column, column.substr(0, shapefile_name_length)}) {
    const int index = feature.GetFieldIndex(name.c_str());
    if (index >= 0 && feature.IsFieldSetAndNotNull(index)) return feature.GetFieldAsString(index);
  }
  const int others = feature.GetFieldIndex("other_tags");
  return others < 0 ? "" : value_in_other_tags(feature.GetFieldAsString(others), key);
}

/// `all` are the tags of every feature, in a file that has none.
void read_layers(GDALDataset& dataset, FeatureSink& features, const OsmTags& all = {}) {
  for (OGRLayer* layer : dataset.GetLayers()) {
    if (layer->GetGeomType() == wkbNone || !features.wants_layer(layer->GetName())) continue;
    const GIntBig listed = layer->GetFeatureCount(FALSE);
    GIntBig count = 0;
    read_on_earth(*layer, [&](const OGRFeature& feature, const OGRGeometry& shape) {
      const auto tag = [&](const std::string& key) { return tag_in_columns(feature, key); };
      features.add_feature(shape, all ? all : OsmTags(tag));
      ++count;
    });
    if (count < listed) {
      features.warn(fmt::format("layer {} lists {} features, but {} of them are deleted or missing", layer->GetName(),
                                listed, listed - count));
    }
  }
}

}  // namespace

void read_shapefile(const std::string& name, FeatureSink& features) {
  const GDALDatasetUniquePtr opened = open_layers("ESRI Shapefile", name);
  check_shapefile_parts(name);
  const auto coastline = [](const std::string& key) { return key == "natural" ? "coastline" : ""; };
  read_layers(*opened, features, is_osm_coastline_shapefile(name) ? OsmTags(coastline) : OsmTags());
}

void read_geopackage(const std::string& name, FeatureSink& features) {
  const GDALDatasetUniquePtr opened = open_layers("GPKG", name);
  refuse_virtual_tables(*opened);
  refuse_lost_tables(*opened);
  read_layers(*opened, features);
}

void read_geodatabase(const std::string& name, FeatureSink& features) {
  read_layers(*open_layers("OpenFileGDB", name), features);
}

std::string value_in_other_tags(const std::string& other_tags, const std::string& key) {
  const std::string opening = "\"" + key + "\"=>\"";
  const std::size_t found = other_tags.find(opening);
  if (found == std::string::npos) return "";
  const std::size_t start = found + opening.size();
  return other_tags.substr(start, other_tags.find('"', start) - start);
}

}  // namespace searoom
