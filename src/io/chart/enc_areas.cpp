#include "io/chart/enc_areas.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/chart/enc_classes.hpp"

namespace searoom::enc {
namespace {

/// In degrees, about 20 m. Lights and signs on a bridge are charted beside its outline as well as on it.
constexpr double mounting_reach = 2e-4;

OGREnvelope envelope_of(const OGRGeometry& shape) {
  OGREnvelope envelope;
  shape.getEnvelope(&envelope);
  return envelope;
}

/// An area that many shapes are tested against.
class PreparedArea {
 public:
  explicit PreparedArea(OGRGeometry& area)
      : prepared_(area.IsEmpty() != 0 ? nullptr : OGRCreatePreparedGeometry(OGRGeometry::ToHandle(&area))) {}

  [[nodiscard]] bool meets(OGRGeometry& shape) const {
    return prepared_ && OGRPreparedGeometryIntersects(prepared_.get(), OGRGeometry::ToHandle(&shape)) != 0;
  }
  [[nodiscard]] bool holds(OGRGeometry& shape) const {
    return prepared_ && OGRPreparedGeometryContains(prepared_.get(), OGRGeometry::ToHandle(&shape)) != 0;
  }

 private:
  OGRPreparedGeometryUniquePtr prepared_;
};

/// The objects near an area, sorted by what they mean to the ship.
struct Findings {
  std::vector<Cause> causes;
  Outlines land;
  Outlines deep;
  Outlines deep_dredged;
  std::vector<const Object*> overhead;
  std::vector<const Object*> left_open;  ///< Navigable here, though the user may not expect it.
};

AreaKind kind_of(const Object& object, Treatment treatment) {
  if (treatment == Treatment::water || treatment == Treatment::dredged) return AreaKind::shallow;
  return treatment == Treatment::land && object.shape->getDimension() == 2 ? AreaKind::land : AreaKind::hazard;
}

Findings findings_near(const OGRGeometry& area, const std::vector<Object>& objects, Judge& judge) {
  Findings found;
  const OGREnvelope bounds = envelope_of(area);
  for (const Object& object : objects) {
    if (bounds.Intersects(envelope_of(*object.shape)) == 0) continue;
    const Treatment treatment = class_of(object.feature).treatment;
    const AreaKind kind = kind_of(object, treatment);
    // A depth area may be a line, for a cliff under water. The areas on its two sides have the depths.
    if (kind == AreaKind::shallow && object.shape->getDimension() < 2) continue;
    if (kind == AreaKind::land) found.land.emplace_back(object.shape->clone());
    if (treatment == Treatment::overhead) found.overhead.push_back(&object);
    if (auto words = judge.danger_of(object.feature, object.sounding)) {
      found.causes.push_back({kind, &object, std::move(*words)});
    } else if (kind == AreaKind::shallow) {
      (treatment == Treatment::dredged ? found.deep_dredged : found.deep).emplace_back(object.shape->clone());
    } else if (treatment == Treatment::installation) {
      found.left_open.push_back(&object);
    }
  }
  // A light is named only where the buoy that carries it is not.
  std::stable_partition(found.causes.begin(), found.causes.end(), [](const Cause& cause) {
    return class_of(cause.object->feature).treatment != Treatment::mounted;
  });
  return found;
}

/// Depth areas should not overlap. Where they do, the shallower counts.
Outline deep_water(Findings& found) {
  Outline deep = union_of(found.deep);
  const PreparedArea beside_deep(*deep);
  Outlines shoals;
  for (const Cause& cause : found.causes) {
    if (cause.kind == AreaKind::shallow && beside_deep.meets(*cause.object->shape))
      shoals.emplace_back(cause.object->shape->clone());
  }
  deep = without(*deep, *union_of(shoals));
  if (found.deep_dredged.empty()) return deep;
  found.deep_dredged.push_back(std::move(deep));
  return union_of(found.deep_dredged);
}

bool hangs_overhead(const Object& object, const std::vector<const Object*>& overhead) {
  OGREnvelope near = envelope_of(*object.shape);
  near.Merge(near.MinX - mounting_reach, near.MinY - mounting_reach);
  near.Merge(near.MaxX + mounting_reach, near.MaxY + mounting_reach);
  return std::any_of(overhead.begin(), overhead.end(), [&](const Object* span) {
    return near.Intersects(envelope_of(*span->shape)) != 0 &&
           span->shape->Distance(object.shape.get()) < mounting_reach;
  });
}

void report_left_open(const Findings& found, const PreparedArea& water, std::set<std::string>& warnings) {
  std::map<std::string, int> counts;
  for (const Object* object : found.left_open) {
    if (!water.meets(*object->shape)) continue;
    ++counts[described(object->feature)];
  }
  for (const auto& [words, count] : counts)
    warnings.insert(fmt::format("plans do not keep out of this: {}, {} in all", words, count));
}

}  // namespace

std::vector<Cause> add_no_go(Survey& survey, Judge& judge, const OGRGeometry& area, std::vector<NoGoArea>& areas) {
  Findings found = findings_near(area, survey.objects, judge);
  const Outline all_land = union_of(found.land);
  const Outline land = polygons_of(within(*all_land, area));
  const Outline sea = polygons_of(without(area, *land));
  const Outline deep = deep_water(found);
  const Outline shallow = without(*sea, *deep);
  add_areas(*land, AreaKind::land, areas);
  add_areas(*shallow, AreaKind::shallow, areas);

  const PreparedArea in_water(*deep);
  const PreparedArea in_sea(*sea);
  const PreparedArea on_land(*all_land);
  std::set<std::pair<double, double>> points;
  const auto is_in_the_way = [&](const Object& object) {
    // What stands in water that is no-go already adds nothing.
    if (!in_water.meets(*object.shape) || !in_sea.meets(*object.shape)) return false;
    const Treatment treatment = class_of(object.feature).treatment;
    if (treatment == Treatment::ashore && on_land.meets(*object.shape)) return false;
    if (treatment == Treatment::mounted && hangs_overhead(object, found.overhead)) return false;
    const OGREnvelope place = envelope_of(*object.shape);
    return object.shape->getDimension() > 0 || points.emplace(place.MinX, place.MinY).second;
  };
  std::vector<Cause> causes;
  for (Cause& cause : found.causes) {
    if (cause.kind == AreaKind::hazard) {
      if (!is_in_the_way(*cause.object)) continue;
      OGRGeometry& shape = *cause.object->shape;
      const Outline cut = in_sea.holds(shape) ? nullptr : within(shape, area);
      const std::size_t first = areas.size();
      add_areas(cut ? *cut : shape, AreaKind::hazard, areas);
      const bool is_mark = is_buoy(cause.object->feature) || is_beacon(cause.object->feature);
      for (NoGoArea& added : std::span(areas).subspan(first)) added.is_mark = is_mark;
    }
    causes.push_back(std::move(cause));
  }
  report_left_open(found, in_water, survey.warnings);
  return causes;
}

}  // namespace searoom::enc
