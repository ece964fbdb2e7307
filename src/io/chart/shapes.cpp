#include "io/chart/shapes.hpp"

#include <fmt/core.h>

#include <array>

#include "io/chart/to_earth.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

/// In degrees. A side that is straight in longitude and latitude curves on the plane, by some centimetres in this
/// length.
constexpr double longest_side = 0.02;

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

void Cutter::read(OGRLayer& layer, const std::function<void(OGRFeature&, Outline)>& visit) {
  read_on_earth(layer, [&](OGRFeature& feature, const OGRGeometry& geometry) {
    survey(geometry);
    if (Outline shape = cut(geometry)) visit(feature, std::move(shape));
  });
}

void Cutter::survey(const OGRGeometry& shape) {
  if (shape.IsEmpty() != 0) return;
  OGREnvelope extent;
  shape.getEnvelope(&extent);
  if (!(extent.MinY >= -90 && extent.MaxY <= 90 && extent.MinX >= -360 && extent.MaxX <= 360)) {
    const bool is_swapped = std::max(-extent.MinY, extent.MaxY) <= 180 && std::max(-extent.MinX, extent.MaxX) <= 90;
    throw InputError(
        fmt::format("it reaches ({}, {}); expected longitude and latitude, or a declared coordinate system{}",
                    extent.MaxX, extent.MaxY, is_swapped ? swapped_hint : ""));
  }
  extent_.Merge(extent);
  if (!window_) return;
  const Box swapped{{window_->low.lon, window_->low.lat}, {window_->high.lon, window_->high.lat}};
  looks_swapped_ = looks_swapped_ || swapped.overlaps({{extent.MinY, extent.MinX}, {extent.MaxY, extent.MaxX}});
}

Outline Cutter::cut(const OGRGeometry& geometry) {
  if (geometry.IsEmpty() != 0) return nullptr;
  OGREnvelope extent;
  geometry.getEnvelope(&extent);
  const GeoBox window = window_.value_or(GeoBox{{-90, -360}, {90, 360}});
  const Box wanted{{window.low.lon, window.low.lat}, {window.high.lon, window.high.lat}};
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
    Outline shape = sound(geometry.clone());
    Shift shift;
    shift.turn = turn;
    shape->accept(&shift);
    count(shift.corners);
    shape = mended(std::move(shape));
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
  if (corners_ > most_chart_corners)
    throw InputError(fmt::format("the charts have more than {} corners here", most_chart_corners));
}

Outline outline_of(const GeoBox& box) {
  OGRLinearRing ring;
  for (const GeoPoint corner : {box.low, {box.low.lat, box.high.lon}, box.high, {box.high.lat, box.low.lon}, box.low})
    ring.addPoint(corner.lon, corner.lat);
  auto polygon = std::make_unique<OGRPolygon>();
  polygon->addRing(&ring);
  return Outline(polygon.release());
}

Outline shape_of(const NoGoArea& area, double east) {
  const Polygon& outline = area.outline;
  if (outline.size() == 1) return Outline(new OGRPoint(outline[0].y + east, outline[0].x));
  if (outline.size() == 2) {
    auto line = std::make_unique<OGRLineString>();
    for (const Vec2 end : outline) line->addPoint(end.y + east, end.x);
    return Outline(line.release());
  }
  auto polygon = std::make_unique<OGRPolygon>();
  const auto add = [&](const Polygon& corners) {
    OGRLinearRing ring;
    for (const Vec2 corner : corners) ring.addPoint(corner.y + east, corner.x);
    ring.closeRings();
    polygon->addRing(&ring);
  };
  add(outline);
  std::ranges::for_each(area.holes, add);
  return Outline(polygon.release());
}

Outline line_through(const Polygon& corners) {
  if (corners.size() == 1) return shape_of({corners});
  auto line = std::make_unique<OGRLineString>();
  for (const Vec2 corner : corners) line->addPoint(corner.y, corner.x);
  return Outline(line.release());
}

Polygon corners_of(const OGRSimpleCurve& line) {
  Polygon corners;
  corners.reserve(line.getNumPoints());
  for (int i = 0; i < line.getNumPoints(); ++i) corners.push_back({line.getY(i), line.getX(i)});
  return corners;
}

Box box_round(const OGRGeometry& shape) {
  OGREnvelope extent;
  shape.getEnvelope(&extent);
  return {{extent.MinY, extent.MinX}, {extent.MaxY, extent.MaxX}};
}

Vec2 place_on(const OGRGeometry& shape) {
  std::optional<Vec2> place;
  for_each_member(shape, [&](const OGRGeometry& member) {
    if (place) return;
    if (member.getDimension() == 0) {
      place = box_round(member).low;
      return;
    }
    const OGRSimpleCurve* line =
        member.getDimension() == 1 ? member.toLineString() : member.toPolygon()->getExteriorRing();
    place = Vec2{line->getY(0), line->getX(0)};
  });
  return place.value_or(Vec2{});
}

void for_each_member(const OGRGeometry& shape, const std::function<void(const OGRGeometry&)>& visit) {
  if (shape.IsEmpty() != 0) return;
  if (OGR_GT_IsSubClassOf(shape.getGeometryType(), wkbGeometryCollection) == 0) return visit(shape);
  for (const OGRGeometry* part : *shape.toGeometryCollection()) for_each_member(*part, visit);
}

Outline mended(Outline shape) {
  if (shape->IsValid() != 0) return shape;
  constexpr std::array<const char*, 3> mending{"METHOD=STRUCTURE", "KEEP_COLLAPSED=YES", nullptr};
  return sound(shape->MakeValid(mending.data()));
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
