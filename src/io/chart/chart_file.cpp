#include "io/chart/chart_file.hpp"

#include <fmt/format.h>

#include "io/chart/enc_cells.hpp"
#include "io/chart/enc_no_go.hpp"
#include "io/files.hpp"
#include "io/text/encoding.hpp"
#include "io/text/input_file.hpp"
#include "model/particulars.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace fs = std::filesystem;
namespace {

constexpr std::uint64_t largest_archive = std::uint64_t{4} << 30U;

struct Dataset {
  const char* driver;
  std::string name;
};

/// The format follows from the name, never from the content, which could make GDAL open something else.
const char* driver_for(const fs::path& name) {
  if (has_extension(name, ".geojson") || has_extension(name, ".json")) return "GeoJSON";
  if (has_extension(name, ".shp")) return "ESRI Shapefile";
  if (has_extension(name, ".gpkg")) return "GPKG";
  return has_extension(name, ".gdb") ? "OpenFileGDB" : nullptr;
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

class ChartReader {
 public:
  ChartReader(const ChartNeeds& needs, const std::optional<GeoBox>& window, std::vector<GeoBox> parts)
      : needs_(needs), window_(window), cutter_(window, std::move(parts)) {}

  void read(const ChartSource& source) {
    const std::vector<Dataset> datasets = contents_of(source);
    const std::size_t before = chart_.areas.size() + water_.size();
    try {
      for (const Dataset& dataset : datasets) read(dataset, source);
    } catch (const InputError& error) {
      const std::string_view message = error.what();
      if (message.starts_with(source.path.string())) throw;
      throw InputError(fmt::format("{}: {}", source.path.string(), message));
    }
    if (datasets.empty() || chart_.areas.size() + water_.size() > before) return;
    const std::string problem = fmt::format("{} has {}{}", printable(source.path.string()),
                                            source.holds_water ? "no water here" : "nothing here", whereabouts());
    if (source.holds_water || (cutter_.looks_swapped() && window_)) throw InputError(problem);
    chart_.warnings.push_back(problem);
  }

  ChartFile finish() {
    Outline coverage;
    try {
      if (!cells_.empty()) coverage = add_enc(cells_, needs_, cutter_, chart_);
      if (coverage && coverage->IsEmpty() != 0 && window_)
        throw InputError("this area is outside the charts" + whereabouts());
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", fmt::join(cell_sources_, ", "), error.what()));
    }
    if (cells_.empty() && needs_.is_given)
      chart_.warnings.emplace_back("draught and tide change nothing, since only S-57 cells have depths");
    const Outline water = water_.empty() ? nullptr : union_of(water_);
    chart_.window = window_ ? *window_ : extent_with(coverage, water);
    if (coverage) add_areas(*without(*outline_of(chart_.window), *coverage), AreaKind::unknown, chart_.areas);
    if (water) add_areas(*without(*outline_of(chart_.window), *water), AreaKind::land, chart_.areas);
    return std::move(chart_);
  }

 private:
  [[nodiscard]] std::string whereabouts() const {
    const auto extent = cutter_.extent();
    if (!extent || !window_) return "";
    return fmt::format("; the charts lie within {}{}", extent->text(), cutter_.looks_swapped() ? swapped_hint : "");
  }

  /// Notes the S-57 files of a source, and gives the rest.
  std::vector<Dataset> contents_of(const ChartSource& source) {
    const fs::path path = source.path.has_filename() ? source.path : source.path.parent_path();
    const std::string name = local_name(path);
    if (const char* driver = driver_for(path)) return {{driver, name}};
    const bool is_container = fs::is_directory(path) || has_extension(path, ".zip");
    std::vector<std::string> members;
    if (is_container) members = members_of(path, largest_archive);
    if (!is_container && is_enc_file(name)) members = with_updates(path);
    const bool has_cells = std::ranges::any_of(members, is_enc_file);
    std::vector<Dataset> datasets;
    for (const std::string& member : members) {
      if (is_enc_file(member)) cells_.push_back(member);
      const bool is_geodatabase = member.ends_with(".gdb/a00000001.gdbtable");
      if (is_geodatabase) datasets.push_back({"OpenFileGDB", fs::path(member).parent_path().string()});
      if (has_extension(member, ".shp") || has_extension(member, ".gpkg"))
        datasets.push_back({driver_for(member), member});
    }
    if (has_cells) cell_sources_.push_back(path.string());
    if (has_cells && (source.holds_water || !source.layer.empty()))
      throw InputError(
          fmt::format("{}: S-57 cells say for themselves what is water, and have no layers to choose", path.string()));
    for (const std::string& member : members) {
      if (!has_extension(member, ".geojson") && !(has_cells && driver_for(member) != nullptr)) continue;
      chart_.warnings.push_back(printable(fmt::format("{}: {} is left out unless it is named itself", path.string(),
                                                      fs::path(member).filename().string())));
    }
    if (has_cells) return {};
    if (datasets.empty())
      throw InputError(
          fmt::format("{}: expected S-57 cells (.000), a Shapefile, a GeoPackage, a File Geodatabase, or the name of a "
                      "GeoJSON file",
                      path.string()));
    return datasets;
  }

  void read(const Dataset& dataset, const ChartSource& source) {
    MemoryFolder memory;
    const bool is_json = std::string_view(dataset.driver) == "GeoJSON";
    CPLErrorReset();
    const GDALDatasetUniquePtr opened =
        open_with(dataset.driver,
                  is_json ? memory.write(fs::path(dataset.name).stem().string() + ".geojson", read_text(source.path))
                          : dataset.name);
    if (scope_.has_refused()) throw InputError("it refers to a network address; only local files are read");
    if (!opened || CPLGetLastErrorType() >= CE_Failure)
      throw InputError(fmt::format("it cannot be read as {}. {}", dataset.driver, CPLGetLastErrorMsg()));
    if (std::string_view(dataset.driver) == "GPKG") refuse_virtual_tables(*opened);
    std::vector<std::string> layers;
    for (OGRLayer* layer : opened->GetLayers()) {
      if (layer->GetGeomType() == wkbNone) continue;
      layers.emplace_back(layer->GetName());
      if (!source.layer.empty() && source.layer != layers.back()) continue;
      cutter_.read(*layer, [&](const OGRFeature&, Outline shape) {
        // Among water, points and lines are still in the way.
        if (source.holds_water && shape->getDimension() == 2) return water_.push_back(std::move(shape));
        add_areas(*shape, shape->getDimension() == 2 ? AreaKind::land : AreaKind::hazard, chart_.areas);
      });
    }
    if (source.layer.empty() && layers.size() > 1)
      chart_.warnings.push_back(
          printable(fmt::format("{}: all layers count: {}", source.path.string(), fmt::join(layers, ", "))));
    if (!source.layer.empty() && std::ranges::find(layers, source.layer) == layers.end())
      throw InputError(fmt::format("it has no layer \"{}\", only {}", source.layer, fmt::join(layers, ", ")));
  }

  [[nodiscard]] GeoBox extent_with(const Outline& coverage, const Outline& water) const {
    std::vector<NoGoArea> areas = chart_.areas;
    for (const OGRGeometry* shape : {coverage.get(), water.get()}) {
      if (shape != nullptr) add_areas(*shape, AreaKind::land, areas);
    }
    if (areas.empty()) throw InputError("the charts hold nothing");
    Box box;
    for (const NoGoArea& area : areas) {
      for (const Vec2 corner : area.outline) box.include(corner);
    }
    box = box.grown(std::max(0.02 * std::min(box.size().x, box.size().y), 1e-3));
    return {{std::max(-90.0, box.low.x), box.low.y}, {std::min(90.0, box.high.x), box.high.y}};
  }

  GdalScope scope_;
  ChartNeeds needs_;
  std::optional<GeoBox> window_;
  Cutter cutter_;
  ChartFile chart_;
  Outlines water_;
  std::vector<std::string> cells_;
  std::vector<std::string> cell_sources_;
};

}  // namespace

ChartNeeds needs_of(const Vessel& vessel, const GivenNeeds& given) {
  const double draught = given.draught_m.value_or(vessel.draught_m);
  return {draught, given.under_keel_m.value_or(std::max(0.5, draught / 10)), given.tide_m.value_or(0),
          given.air_draught_m.value_or(length_of(vessel) / 3),
          given.draught_m || given.under_keel_m || given.tide_m || given.air_draught_m};
}

Chart ChartFile::mapped(const std::function<Vec2(GeoPoint)>& to_plane) const {
  Chart chart{areas};
  const auto flatten = [&](Polygon& ring) {
    for (Vec2& corner : ring) corner = to_plane({corner.x, corner.y});
  };
  for (NoGoArea& area : chart.areas) {
    flatten(area.outline);
    std::ranges::for_each(area.holes, flatten);
  }
  return chart;
}

ChartFile read_charts(const std::vector<ChartSource>& sources, const ChartNeeds& needs,
                      const std::optional<GeoBox>& window, std::vector<GeoBox> parts) {
  ChartReader reader(needs, window, std::move(parts));
  for (const ChartSource& source : sources) reader.read(source);
  ChartFile chart = reader.finish();
  if (std::ranges::count(sources, true, &ChartSource::holds_water) > 1)
    chart.warnings.emplace_back("the files of water are joined as tiles: what is water in any of them is water");
  return chart;
}

}  // namespace searoom
