#pragma once

#include <string>
#include <vector>

#include "io/chart/chart_file.hpp"

namespace searoom {

enum class ChartFormat { json, osm_xml, osm_pbf, shapefile, geopackage, geodatabase };

struct Dataset {
  ChartFormat format;
  std::string name;
};

/// The files of a source, by the names under which GDAL opens them.
struct ChartContents {
  std::vector<std::string> cells{};  ///< S-57 cells and their updates.
  std::vector<Dataset> datasets{};   ///< The others; none if there are cells.
  std::vector<std::string> warnings{};
};

/// Looks into a folder or an archive, and beside a cell. Throws InputError if there is no chart.
ChartContents contents_of(const ChartSource& source);

}  // namespace searoom
