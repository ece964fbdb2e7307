#include "io/chart/to_earth.hpp"

#include <fmt/core.h>

#include "searoom/error.hpp"

namespace searoom {
namespace {

/// A side that is straight in a projection bends in longitude and latitude, by some centimetres in this length.
constexpr double longest_projected_side_m = 1000;
/// More than the coast of any continent. It bounds the corners that a damaged coordinate could add.
constexpr double longest_outline_m = 1e9;
/// An arc becomes chords of this angle, which stray from it by 4 cm for each kilometre of its radius.
constexpr double arc_step_deg = 1;

/// Measures a shape, and refuses a coordinate that is no number, which an envelope would pass over.
struct Tape : OGRDefaultConstGeometryVisitor {
  using OGRDefaultConstGeometryVisitor::visit;
  void visit(const OGRPoint* point) override {
    if (point->IsEmpty() == 0) check(point->getX(), point->getY());
  }
  void visit(const OGRLineString* line) override { measure(*line); }
  void visit(const OGRCircularString* arcs) override { measure(*arcs); }

  void measure(const OGRSimpleCurve& line) {
    for (int i = 0; i < line.getNumPoints(); ++i) check(line.getX(i), line.getY(i));
    length += line.get_Length();
  }
  static void check(double x, double y) {
    if (!is_finite(Vec2{x, y})) throw InputError(fmt::format("it has a corner at ({}, {}); expected numbers", x, y));
  }

  double length = 0;
};

/// Counts the sides that jump from one end of the longitudes to the other.
struct Jumps : OGRDefaultConstGeometryVisitor {
  using OGRDefaultConstGeometryVisitor::visit;
  void visit(const OGRLineString* line) override {
    for (int i = 1; i < line->getNumPoints(); ++i) count += std::abs(line->getX(i) - line->getX(i - 1)) > 180 ? 1 : 0;
  }

  int count = 0;
};

struct Eastward : OGRDefaultGeometryVisitor {
  using OGRDefaultGeometryVisitor::visit;
  void visit(OGRPoint* point) override {
    if (point->getX() < 0) point->setX(point->getX() + 360);
  }
};

/// A projection may span 180 degrees of longitude without a cut, so the longitudes are let run past it.
void keep_whole_across_date_line(OGRGeometry& shape) {
  Jumps before;
  shape.accept(&before);
  if (before.count == 0) return;
  Eastward eastward;
  shape.accept(&eastward);
  Jumps after;
  shape.accept(&after);
  if (after.count > 0) throw InputError("it goes round a pole or the whole earth; cut it at 180 degrees of longitude");
}

Outline with_straight_sides(Outline shape) {
  const OGRwkbGeometryType type = wkbFlatten(shape->getGeometryType());
  if (type == wkbPolyhedralSurface || type == wkbTIN)
    return Outline(OGRGeometryFactory::forceToMultiPolygon(shape.release()));
  if (type == wkbTriangle) return Outline(OGRGeometryFactory::forceTo(shape.release(), wkbPolygon));
  if (type == wkbGeometryCollection) {
    auto members = std::make_unique<OGRGeometryCollection>();
    for (const OGRGeometry* member : *shape->toGeometryCollection())
      members->addGeometryDirectly(with_straight_sides(Outline(member->clone())).release());
    return Outline(members.release());
  }
  if (shape->hasCurveGeometry() != 0) shape.reset(shape->getLinearGeometry(arc_step_deg));
  if (!shape) throw InputError("its curves cannot be followed");
  return shape;
}

/// A GeoPackage must name a system, and has two that stand for none.
bool is_undefined(const OGRSpatialReference& system) {
  return system.GetName() != nullptr && STARTS_WITH_CI(system.GetName(), "Undefined ");
}

}  // namespace

ToEarth::ToEarth(const OGRSpatialReference* system) {
  if (system == nullptr || is_undefined(*system)) return;
  OGRSpatialReference earth;
  earth.SetWellKnownGeogCS("WGS84");
  earth.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  if (system->IsSame(&earth) != 0) return;
  transform_.reset(OGRCreateCoordinateTransformation(system, &earth));
  if (!transform_) throw InputError(fmt::format("its coordinate system cannot be converted: {}", CPLGetLastErrorMsg()));
  if (system->IsProjected() != 0) unit_m_ = system->GetLinearUnits();
}

Outline ToEarth::operator()(Outline shape) const {
  shape->closeRings();
  Tape tape;
  shape->accept(&tape);
  shape = with_straight_sides(std::move(shape));
  if (!transform_ || shape->IsEmpty() != 0) return shape;
  if (unit_m_) {
    if (!(tape.length * *unit_m_ < longest_outline_m)) throw InputError("it is far larger than the earth");
    shape->segmentize(longest_projected_side_m / *unit_m_);
  }
  if (shape->transform(transform_.get()) != OGRERR_NONE) throw InputError("it cannot be converted to WGS 84");
  if (unit_m_) keep_whole_across_date_line(*shape);
  return shape;
}

void read_on_earth(OGRLayer& layer, const std::function<void(OGRFeature&, const OGRGeometry&)>& visit) {
  const ToEarth to_earth(layer.GetSpatialRef());
  std::size_t index = 0;
  for (const auto& feature : layer) {
    try {
      const OGRGeometry* geometry = feature->GetGeometryRef();
      // GDAL gives a damaged geometry as none at all. Leaving it out would turn land into water.
      if (geometry == nullptr)
        throw InputError(fmt::format("it has no geometry that can be read. {}", CPLGetLastErrorMsg()));
      if (CPLGetLastErrorType() >= CE_Failure) throw InputError(CPLGetLastErrorMsg());
      visit(*feature, *to_earth(Outline(geometry->clone())));
      CPLErrorReset();
    } catch (const InputError& error) {
      throw InputError(fmt::format("layer {}, feature {}: {}", layer.GetName(), index, error.what()));
    }
    ++index;
  }
  if (CPLGetLastErrorType() >= CE_Failure) throw InputError(CPLGetLastErrorMsg());
}

}  // namespace searoom
