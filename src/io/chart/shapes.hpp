#pragma once

#include <ogrsf_frmts.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/frame.hpp"
#include "searoom/chart.hpp"

// GDAL's datasets and geometries, in longitude and latitude. What cannot be done throws InputError.

namespace searoom {

using Outline = OGRGeometryUniquePtr;
using Outlines = std::vector<Outline>;

/// While one lives, GDAL is quiet on this thread, reaches no network and follows no reference to another dataset.
class GdalScope {
 public:
  GdalScope();
  GdalScope(const GdalScope&) = delete;
  GdalScope& operator=(const GdalScope&) = delete;
  ~GdalScope();

  /// Whether a file has asked for a network address.
  [[nodiscard]] bool has_refused() const { return has_refused_; }

 private:
  bool has_refused_ = false;
  CPLErrorHandlerPusher quiet_{CPLQuietErrorHandler};
  CPLConfigOptionSetter no_virtual_tables_{"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO", false};
  CPLConfigOptionSetter no_spatialite_{"SPATIALITE_LOAD", "NO", false};
  CPLConfigOptionSetter no_remote_files_{"CPL_VSIL_CURL_ALLOWED_FILENAME", "none", false};
  CPLConfigOptionSetter no_enc_options_{"OGR_S57_OPTIONS", "", false};
  CPLConfigOptionSetter large_features_{"OGR_GEOJSON_MAX_OBJ_SIZE", "2000", false};
};

/// A folder in GDAL's memory, for files that it must see otherwise than they are stored.
class MemoryFolder {
 public:
  MemoryFolder() = default;
  MemoryFolder(const MemoryFolder&) = delete;
  MemoryFolder& operator=(const MemoryFolder&) = delete;
  ~MemoryFolder();

  /// Both give the new file's name.
  std::string write(const std::string& name, std::string_view bytes);
  std::string copy(const std::string& name, const std::string& source);

 private:
  std::string path_ = "/vsimem/searoom-" + std::to_string(reinterpret_cast<std::uintptr_t>(this)) + "/";
};

/// Null unless that driver can open it.
GDALDatasetUniquePtr open_with(const char* driver, const std::string& name, const char* const* options = nullptr);

/// Cuts shapes to a window, and mends them.
class Cutter {
 public:
  /// If `parts` of the window are given, shapes that reach into none of them are left out.
  explicit Cutter(const std::optional<GeoBox>& window, std::vector<GeoBox> parts = {})
      : window_(window), parts_(std::move(parts)) {}

  /// Calls visit(feature, shape) for each feature of the layer that has a part in the window.
  void read(OGRLayer& layer, const std::function<void(OGRFeature&, Outline)>& visit);

  /// Whether a shape would have been in the window with its latitudes and longitudes swapped.
  [[nodiscard]] bool looks_swapped() const { return looks_swapped_; }
  /// Of all shapes so far, before they were cut.
  [[nodiscard]] std::optional<GeoBox> extent() const;

 private:
  Outline cut(OGRGeometry& geometry);
  void count(std::size_t corners);

  std::optional<GeoBox> window_;
  std::vector<GeoBox> parts_;
  std::size_t corners_ = 0;
  OGREnvelope extent_;
  bool looks_swapped_ = false;
};

Outline outline_of(const GeoBox& box);
/// Of the polygons among the shapes.
Outline union_of(const Outlines& shapes);
Outline within(const OGRGeometry& shape, const OGRGeometry& area);
Outline without(const OGRGeometry& shape, const OGRGeometry& area);

/// With latitude as x and longitude as y.
void add_areas(const OGRGeometry& shape, AreaKind kind, std::vector<NoGoArea>& areas);

}  // namespace searoom
