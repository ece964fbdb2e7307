#include "io/chart_file.hpp"

#include <fmt/core.h>
#include <ogrsf_frmts.h>

#include <array>
#include <mutex>

#include "geometry/plane.hpp"
#include "io/files.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

/// A GeoJSON file in memory, as plain UTF-8, where GDAL can open it.
class MemoryFile {
 public:
  explicit MemoryFile(std::string text) : text_(std::move(text)) {
    VSIFCloseL(VSIFileFromMemBuffer(name_.c_str(), reinterpret_cast<GByte*>(text_.data()), text_.size(), FALSE));
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { VSIUnlink(name_.c_str()); }

  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  std::string text_;
  std::string name_ = fmt::format("/vsimem/searoom-{}.geojson", reinterpret_cast<std::uintptr_t>(this));
};

class ChartReader {
 public:
  ChartReader(std::filesystem::path file, const Frame& frame, double reach) : file_(std::move(file)), frame_(frame) {
    const GeoPoint origin = frame.origin();
    const double lat = reach / 110e3;
    const double lon = std::min(60.0, lat / std::cos(std::min(89.0, std::abs(origin.lat) + lat) * degree));
    // Once more a whole turn to either side, for voyages near 180 degrees of longitude.
    for (const double turn : {0, -360, 360}) {
      windows_.push_back({{origin.lon - lon + turn, origin.lat - lat}, {origin.lon + lon + turn, origin.lat + lat}});
    }
    earth_.SetWellKnownGeogCS("WGS84");
    earth_.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  }

  std::vector<NoGoArea> read() {
    static std::once_flag registered;
    std::call_once(registered, [] {
      RegisterOGRGeoJSON();
      RegisterOGRShape();
      RegisterOGRGeoPackage();
    });
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    CPLErrorReset();
    require_file(file_);
    std::optional<MemoryFile> text;
    const CPLString extension = CPLString(file_.extension().string()).tolower();
    if (extension == ".geojson" || extension == ".json") text.emplace(read_text(file_));
    constexpr std::array<const char*, 4> drivers{"GeoJSON", "ESRI Shapefile", "GPKG", nullptr};
    const std::string name = text ? text->name() : std::filesystem::absolute(file_).string();
    const GDALDatasetUniquePtr dataset(GDALDataset::Open(name.c_str(), GDAL_OF_VECTOR, drivers.data()));
    if (!dataset)
      fail(fmt::format("not a GeoJSON file, Shapefile or GeoPackage that can be read. {}", CPLGetLastErrorMsg()));
    for (OGRLayer* layer : dataset->GetLayers()) read_layer(*layer);
    return std::move(areas_);
  }

 private:
  [[noreturn]] void fail(std::string_view problem) const {
    throw InputError(fmt::format("{}: {}", file_.string(), problem));
  }

  void read_layer(OGRLayer& layer) {
    if (layer.GetGeomType() == wkbNone) return;
    const OGRSpatialReference* system = layer.GetSpatialRef();
    std::unique_ptr<OGRCoordinateTransformation> to_earth;
    if (system != nullptr && system->IsSame(&earth_) == 0) {
      to_earth.reset(OGRCreateCoordinateTransformation(system, &earth_));
      if (!to_earth) fail(fmt::format("its coordinate system cannot be converted: {}", CPLGetLastErrorMsg()));
    }
    std::size_t index = 0;
    for (const auto& feature : layer) {
      const std::string where = fmt::format("feature {}", index++);
      OGRGeometry* geometry = feature->GetGeometryRef();
      // GDAL gives a damaged geometry as none at all. Leaving it out would turn land into water.
      if (geometry == nullptr)
        fail(fmt::format("{} has no geometry that can be read. {}", where, CPLGetLastErrorMsg()));
      if (to_earth && geometry->transform(to_earth.get()) != OGRERR_NONE)
        fail(where + " cannot be converted to WGS 84");
      add_feature(*geometry, where);
    }
    if (CPLGetLastErrorType() >= CE_Failure) fail(CPLGetLastErrorMsg());
  }

  void add_feature(OGRGeometry& geometry, const std::string& where) {
    if (geometry.IsEmpty() != 0) return;
    OGREnvelope extent;
    geometry.getEnvelope(&extent);
    if (!(extent.MinY >= -90 && extent.MaxY <= 90 && extent.MinX >= -360 && extent.MaxX <= 360)) {
      fail(fmt::format("{} reaches ({}, {}); expected longitude and latitude, or a declared coordinate system", where,
                       extent.MaxX, extent.MaxY));
    }
    const Box box{{extent.MinX, extent.MinY}, {extent.MaxX, extent.MaxY}};
    for (const Box& window : windows_) {
      if (!window.overlaps(box)) continue;
      geometry.closeRings();
      OGRGeometryUniquePtr shape(geometry.getLinearGeometry());
      // A ring that crosses itself, or parts that overlap, would leave holes in the land.
      if (shape->IsValid() == 0) shape = mended(*shape);
      if (shape && (window.clamp(box.low) != box.low || window.clamp(box.high) != box.high))
        shape = clipped(*shape, window);
      if (!shape) fail(fmt::format("{} is no valid shape. {}", where, CPLGetLastErrorMsg()));
      CPLErrorReset();
      add_shape(*shape);
    }
  }

  static OGRGeometryUniquePtr mended(const OGRGeometry& shape) {
    constexpr std::array<const char*, 3> options{"METHOD=STRUCTURE", "KEEP_COLLAPSED=YES", nullptr};
    return OGRGeometryUniquePtr(shape.MakeValid(options.data()));
  }

  static OGRGeometryUniquePtr clipped(const OGRGeometry& shape, const Box& window) {
    OGRLinearRing ring;
    for (const Vec2 corner : {window.low, {window.high.x, window.low.y}, window.high, {window.low.x, window.high.y}}) {
      ring.addPoint(corner.x, corner.y);
    }
    OGRPolygon frame;
    frame.addRing(&ring);
    frame.closeRings();
    // The window's sides curve on the plane.
    frame.segmentize(0.02);
    return OGRGeometryUniquePtr(shape.Intersection(&frame));
  }

  [[nodiscard]] Polygon points_of(const OGRSimpleCurve& curve) const {
    Polygon points;
    for (const OGRPoint& point : curve) points.push_back(frame_.to_plane({point.getY(), point.getX()}));
    return points;
  }

  void add_shape(const OGRGeometry& shape) {
    if (shape.IsEmpty() != 0) return;
    const OGRwkbGeometryType type = wkbFlatten(shape.getGeometryType());
    if (type == wkbPoint) {
      areas_.push_back({{frame_.to_plane({shape.toPoint()->getY(), shape.toPoint()->getX()})}});
    } else if (type == wkbLineString) {
      const Polygon points = points_of(*shape.toLineString());
      for (std::size_t i = 1; i < points.size(); ++i) areas_.push_back({{points[i - 1], points[i]}});
    } else if (type == wkbPolygon || type == wkbTriangle) {
      NoGoArea& area = areas_.emplace_back();
      for (const OGRLinearRing* ring : *shape.toPolygon()) {
        Polygon& points = area.outline.empty() ? area.outline : area.holes.emplace_back();
        points = points_of(*ring);
        if (points.size() > 1) points.pop_back();
      }
    } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
      for (const OGRGeometry* part : *shape.toGeometryCollection()) add_shape(*part);
    } else {
      fail(fmt::format("it holds a {}; expected polygons, lines or points", shape.getGeometryName()));
    }
  }

  std::filesystem::path file_;
  const Frame& frame_;
  OGRSpatialReference earth_;
  std::vector<Box> windows_;  ///< In longitude and latitude.
  std::vector<NoGoArea> areas_;
};

}  // namespace

std::vector<NoGoArea> read_chart(const std::filesystem::path& file, const Frame& frame, double reach) {
  return ChartReader(file, frame, reach).read();
}

}  // namespace searoom
