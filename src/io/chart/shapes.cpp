#include "io/chart/shapes.hpp"

#include <cpl_http.h>
#include <fmt/core.h>
#include <ogr_srs_api.h>

#include <array>
#include <mutex>

#include "searoom/error.hpp"

namespace searoom {
namespace {

constexpr std::size_t most_corners = 10'000'000;
/// In degrees. A side that is straight in longitude and latitude curves on the plane, by some centimetres in this
/// length.
constexpr double longest_side = 0.02;

CPLHTTPResult* refuse_fetch(const char* /*url*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                            void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                            void* has_refused) {
  *static_cast<bool*>(has_refused) = true;
  auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
  result->nStatus = 1;
  result->pszErrBuf = CPLStrdup("only local files are read");
  return result;
}

Outline sound(OGRGeometry* result) {
  if (result == nullptr) throw InputError(fmt::format("a shape is not valid. {}", CPLGetLastErrorMsg()));
  return Outline(result);
}

struct Shift : OGRDefaultGeometryVisitor {
  using OGRDefaultGeometryVisitor::visit;
  void visit(OGRPoint* point) override {
    point->setX(point->getX() + turn);
    ++corners;
  }

  double turn = 0;
  std::size_t corners = 0;
};

Polygon points_of(const OGRSimpleCurve& curve) {
  Polygon points;
  for (const OGRPoint& point : curve) {
    const Vec2 next{point.getY(), point.getX()};
    const Vec2 last = points.empty() ? next : points.back();
    const int parts = std::max(1, static_cast<int>(std::ceil(distance(last, next) / longest_side)));
    for (int part = 1; part <= parts; ++part)
      points.push_back(part == parts ? next : lerp(last, next, static_cast<double>(part) / parts));
  }
  return points;
}

/// About how many points_of() will add.
std::size_t added_corners(const OGRGeometry& shape) {
  struct Measure : OGRDefaultConstGeometryVisitor {
    using OGRDefaultConstGeometryVisitor::visit;
    void visit(const OGRLineString* line) override { length += line->get_Length(); }

    double length = 0;
  } measure;
  shape.accept(&measure);
  return static_cast<std::size_t>(measure.length / longest_side);
}

void add_polygons(const OGRGeometry& shape, OGRMultiPolygon& polygons) {
  const OGRwkbGeometryType type = wkbFlatten(shape.getGeometryType());
  if (type == wkbPolygon) polygons.addGeometry(&shape);
  if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) == 0) return;
  for (const OGRGeometry* part : *shape.toGeometryCollection()) add_polygons(*part, polygons);
}

}  // namespace

GdalScope::GdalScope() {
  static std::once_flag registered;
  std::call_once(registered, [] {
    RegisterOGRGeoJSON();
    RegisterOGRShape();
    RegisterOGRGeoPackage();
    RegisterOGROpenFileGDB();
    RegisterOGRS57();
    OSRSetPROJEnableNetwork(FALSE);
  });
  CPLHTTPPushFetchCallback(refuse_fetch, &has_refused_);
  CPLErrorReset();
}

GdalScope::~GdalScope() { CPLHTTPPopFetchCallback(); }

MemoryFolder::~MemoryFolder() {
  const CPLStringList names(VSIReadDir(path_.c_str()));
  for (int i = 0; i < names.size(); ++i) VSIUnlink((path_ + names[i]).c_str());
  VSIRmdir(path_.substr(0, path_.size() - 1).c_str());
}

std::string MemoryFolder::write(const std::string& name, std::string_view bytes) {
  VSILFILE* file = VSIFOpenL((path_ + name).c_str(), "wb");
  const bool is_written = file != nullptr && VSIFWriteL(bytes.data(), 1, bytes.size(), file) == bytes.size();
  if (file != nullptr) VSIFCloseL(file);
  if (!is_written) throw std::bad_alloc();
  return path_ + name;
}

std::string MemoryFolder::copy(const std::string& name, const std::string& source) {
  constexpr GIntBig largest = GIntBig{256} << 20U;
  GByte* bytes = nullptr;
  vsi_l_offset size = 0;
  if (VSIIngestFile(nullptr, source.c_str(), &bytes, &size, largest) == 0) {
    throw InputError(
        fmt::format("{} cannot be read, or has more than {} bytes", CPLGetFilename(source.c_str()), largest));
  }
  VSIFCloseL(VSIFileFromMemBuffer((path_ + name).c_str(), bytes, size, TRUE));
  return path_ + name;
}

GDALDatasetUniquePtr open_with(const char* driver, const std::string& name, const char* const* options) {
  const std::array<const char*, 2> drivers{driver, nullptr};
  return GDALDatasetUniquePtr(
      GDALDataset::Open(name.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data(), options));
}

void Cutter::read(OGRLayer& layer, const std::function<void(OGRFeature&, Outline)>& visit) {
  OGRSpatialReference earth;
  earth.SetWellKnownGeogCS("WGS84");
  earth.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  const OGRSpatialReference* system = layer.GetSpatialRef();
  std::unique_ptr<OGRCoordinateTransformation> to_earth;
  if (system != nullptr && system->IsSame(&earth) == 0) {
    to_earth.reset(OGRCreateCoordinateTransformation(system, &earth));
    if (!to_earth) throw InputError(fmt::format("its coordinate system cannot be converted: {}", CPLGetLastErrorMsg()));
  }
  std::size_t index = 0;
  for (const auto& feature : layer) {
    try {
      OGRGeometry* geometry = feature->GetGeometryRef();
      // GDAL gives a damaged geometry as none at all. Leaving it out would turn land into water.
      if (geometry == nullptr)
        throw InputError(fmt::format("it has no geometry that can be read. {}", CPLGetLastErrorMsg()));
      if (CPLGetLastErrorType() >= CE_Failure) throw InputError(CPLGetLastErrorMsg());
      if (to_earth && system->IsProjected() != 0) geometry->segmentize(1000 / system->GetLinearUnits());
      if (to_earth && geometry->transform(to_earth.get()) != OGRERR_NONE)
        throw InputError("it cannot be converted to WGS 84");
      if (Outline shape = cut(*geometry)) visit(*feature, std::move(shape));
      CPLErrorReset();
    } catch (const InputError& error) {
      throw InputError(fmt::format("layer {}, feature {}: {}", layer.GetName(), index, error.what()));
    }
    ++index;
  }
  if (CPLGetLastErrorType() >= CE_Failure) throw InputError(CPLGetLastErrorMsg());
}

Outline Cutter::cut(OGRGeometry& geometry) {
  if (geometry.IsEmpty() != 0) return nullptr;
  OGREnvelope extent;
  geometry.getEnvelope(&extent);
  if (!(extent.MinY >= -90 && extent.MaxY <= 90 && extent.MinX >= -360 && extent.MaxX <= 360)) {
    const bool is_swapped = std::max(-extent.MinY, extent.MaxY) <= 180 && std::max(-extent.MinX, extent.MaxX) <= 90;
    throw InputError(
        fmt::format("it reaches ({}, {}); expected longitude and latitude, or a declared coordinate system{}",
                    extent.MaxX, extent.MaxY, is_swapped ? swapped_hint : ""));
  }
  extent_.Merge(extent);
  const GeoBox window = window_.value_or(GeoBox{{-90, -360}, {90, 360}});
  const Box wanted{{window.low.lon, window.low.lat}, {window.high.lon, window.high.lat}};
  looks_swapped_ = looks_swapped_ || wanted.overlaps({{extent.MinY, extent.MinX}, {extent.MaxY, extent.MaxX}});
  const auto is_reached = [&](const GeoBox& part) {
    return GeoBox{{extent.MinY - (part.high.lat - part.low.lat) / 2, extent.MinX - (part.high.lon - part.low.lon) / 2},
                  {extent.MaxY + (part.high.lat - part.low.lat) / 2, extent.MaxX + (part.high.lon - part.low.lon) / 2}}
        .contains(part.centre());
  };
  if (!parts_.empty() && std::ranges::none_of(parts_, is_reached)) return nullptr;
  auto parts = std::make_unique<OGRGeometryCollection>();
  // Once more a whole turn to either side, for windows near 180 degrees of longitude.
  for (const double turn : {0, -360, 360}) {
    const Box box{{extent.MinX + turn, extent.MinY}, {extent.MaxX + turn, extent.MaxY}};
    if (!wanted.overlaps(box) || (turn != 0 && !window_)) continue;
    geometry.closeRings();
    Outline shape = sound(geometry.getLinearGeometry());
    Shift shift;
    shift.turn = turn;
    shape->accept(&shift);
    count(shift.corners);
    // A ring that crosses itself, or parts that overlap, would leave holes in the land.
    constexpr std::array<const char*, 3> mending{"METHOD=STRUCTURE", "KEEP_COLLAPSED=YES", nullptr};
    if (shape->IsValid() == 0) shape = sound(shape->MakeValid(mending.data()));
    if (wanted.clamp(box.low) != box.low || wanted.clamp(box.high) != box.high)
      shape = within(*shape, *outline_of(window));
    count(added_corners(*shape));
    if (shape->IsEmpty() == 0) parts->addGeometryDirectly(shape.release());
  }
  if (parts->getNumGeometries() > 1) return Outline(parts.release());
  return Outline(parts->IsEmpty() != 0 ? nullptr : parts->getGeometryRef(0)->clone());
}

std::optional<GeoBox> Cutter::extent() const {
  if (extent_.IsInit() == 0) return std::nullopt;
  return GeoBox{{extent_.MinY, extent_.MinX}, {extent_.MaxY, extent_.MaxX}};
}

void Cutter::count(std::size_t corners) {
  corners_ += corners;
  if (corners_ > most_corners) throw InputError(fmt::format("the charts have more than {} corners here", most_corners));
}

Outline outline_of(const GeoBox& box) {
  OGRLinearRing ring;
  for (const GeoPoint corner : {box.low, {box.low.lat, box.high.lon}, box.high, {box.high.lat, box.low.lon}, box.low})
    ring.addPoint(corner.lon, corner.lat);
  auto polygon = std::make_unique<OGRPolygon>();
  polygon->addRing(&ring);
  return Outline(polygon.release());
}

Outline union_of(const Outlines& shapes) {
  OGRMultiPolygon polygons;
  for (const Outline& shape : shapes) add_polygons(*shape, polygons);
  return sound(polygons.IsEmpty() != 0 ? polygons.clone() : polygons.UnionCascaded());
}

Outline within(const OGRGeometry& shape, const OGRGeometry& area) { return sound(shape.Intersection(&area)); }

Outline without(const OGRGeometry& shape, const OGRGeometry& area) {
  return sound(area.IsEmpty() != 0 ? shape.clone() : shape.Difference(&area));
}

void add_areas(const OGRGeometry& shape, AreaKind kind, std::vector<NoGoArea>& areas) {
  if (shape.IsEmpty() != 0) return;
  const OGRwkbGeometryType type = wkbFlatten(shape.getGeometryType());
  if (type == wkbPoint) {
    areas.push_back({{{shape.toPoint()->getY(), shape.toPoint()->getX()}}, {}, kind});
  } else if (type == wkbLineString) {
    const Polygon points = points_of(*shape.toLineString());
    for (std::size_t i = 1; i < points.size(); ++i) areas.push_back({{points[i - 1], points[i]}, {}, kind});
  } else if (type == wkbPolygon || type == wkbTriangle) {
    NoGoArea& area = areas.emplace_back(NoGoArea{.kind = kind});
    for (const OGRLinearRing* ring : *shape.toPolygon()) {
      Polygon& points = area.outline.empty() ? area.outline : area.holes.emplace_back();
      points = points_of(*ring);
      if (points.size() > 1) points.pop_back();
    }
  } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
    for (const OGRGeometry* part : *shape.toGeometryCollection()) add_areas(*part, kind, areas);
  } else {
    throw InputError(fmt::format("it holds a {}; expected polygons, lines or points", shape.getGeometryName()));
  }
}

}  // namespace searoom
