#include "io/chart/chart_contents.hpp"

#include <fmt/core.h>

#include "io/chart/enc_cells.hpp"
#include "io/text/encoding.hpp"
#include "io/text/input_file.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace fs = std::filesystem;
namespace {

constexpr std::uint64_t largest_archive = std::uint64_t{4} << 30U;

/// The format follows from the name, never from the content, which could make GDAL open something else.
std::optional<ChartFormat> chart_format_of(const fs::path& name) {
  for (const char* extension : {".geojson", ".json", ".geojsonseq", ".geojsonl"}) {
    if (has_extension(name, extension)) return ChartFormat::json;
  }
  if (has_extension(has_extension(name, ".gz") ? name.stem() : name, ".osm")) return ChartFormat::osm_xml;
  if (has_extension(name, ".pbf")) return ChartFormat::osm_pbf;
  if (has_extension(name, ".shp")) return ChartFormat::shapefile;
  if (has_extension(name, ".gpkg")) return ChartFormat::geopackage;
  return has_extension(name, ".gdb") ? std::optional(ChartFormat::geodatabase) : std::nullopt;
}

/// A cell's updates lie beside it, or in numbered folders beside its own.
std::vector<std::string> with_updates(const fs::path& cell) {
  const fs::path folder = fs::path(local_name(cell)).parent_path();
  const bool is_numbered = folder.filename().string().find_first_not_of("0123456789") == std::string::npos;
  std::vector<fs::path> folders{folder};
  std::error_code unreadable;
  for (const auto& entry :
       is_numbered ? fs::directory_iterator(folder.parent_path(), unreadable) : fs::directory_iterator()) {
    const std::string name = entry.path().filename().string();
    if (entry.path() != folder && name.size() <= 3 && name.find_first_not_of("0123456789") == std::string::npos)
      folders.push_back(entry.path());
  }
  std::vector<std::string> files;
  for (const fs::path& each : folders) {
    for (const auto& entry : fs::directory_iterator(each, unreadable)) {
      const bool is_same_cell = EQUAL(entry.path().stem().c_str(), cell.stem().c_str());
      if (is_same_cell && entry.is_regular_file() && is_enc_file(entry.path().string()))
        files.push_back(entry.path().string());
    }
  }
  return files.empty() ? std::vector{local_name(cell)} : files;
}

}  // namespace

ChartContents contents_of(const ChartSource& source) {
  const fs::path path = source.path.has_filename() ? source.path : source.path.parent_path();
  const std::string name = local_name(path);
  if (const auto format = chart_format_of(path)) return {.datasets = {{*format, name}}};
  const bool is_container = fs::is_directory(path) || has_extension(path, ".zip");
  std::vector<std::string> members;
  if (is_container) members = members_of(path, largest_archive);
  if (!is_container && is_enc_file(name)) members = with_updates(path);
  const bool has_cells = std::ranges::any_of(members, is_enc_file);
  ChartContents contents;
  for (const std::string& member : members) {
    if (is_enc_file(member)) contents.cells.push_back(member);
    const bool is_geodatabase = member.ends_with(".gdb/a00000001.gdbtable");
    if (is_geodatabase)
      contents.datasets.push_back({ChartFormat::geodatabase, fs::path(member).parent_path().string()});
    if (has_extension(member, ".shp") || has_extension(member, ".gpkg"))
      contents.datasets.push_back({*chart_format_of(member), member});
  }
  if (has_cells && (source.holds_water || !source.layer.empty()))
    throw InputError(
        fmt::format("{}: S-57 cells say for themselves what is water, and have no layers to choose", path.string()));
  for (const std::string& member : members) {
    const bool is_read = !has_cells && (has_extension(member, ".shp") || has_extension(member, ".gpkg"));
    // A .json file beside a Shapefile is more often its description than a chart.
    if (is_read || !chart_format_of(member) || (!has_cells && has_extension(member, ".json"))) continue;
    contents.warnings.push_back(printable(fmt::format("{}: {} is left out unless it is named itself", path.string(),
                                                      fs::path(member).filename().string())));
  }
  if (has_cells) contents.datasets.clear();
  if (!has_cells && contents.datasets.empty())
    throw InputError(
        fmt::format("{}: expected S-57 cells (.000), a Shapefile, a GeoPackage, a File Geodatabase, or the name of a "
                    "GeoJSON file (.geojson) or an OpenStreetMap file (.osm, .osm.gz or .osm.pbf)",
                    path.string()));
  return contents;
}

}  // namespace searoom
