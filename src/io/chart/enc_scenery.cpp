#include "io/chart/enc_scenery.hpp"

#include <fmt/core.h>

#include "io/chart/enc_classes.hpp"
#include "io/text/values.hpp"

namespace searoom::enc {
namespace {

/// The codes of a list that are colours.
std::vector<int> colours_of(const Feature& feature) {
  constexpr int last_colour = 13;
  std::vector<int> colours;
  const CPLStringList items(CSLTokenizeString2(feature.text(Attribute::colour).c_str(), ", ", 0));
  for (int i = 0; i < items.size(); ++i) {
    const double code = parse_number(items[i]).value_or(0);
    if (code >= 1 && code <= last_colour) colours.push_back(static_cast<int>(code));
  }
  return colours;
}

class SightList {
 public:
  SightList(const OGRGeometry& area, std::vector<Sight>& sights)
      : area_(area), prepared_(OGRCreatePreparedGeometry(handle_of(area))), sights_(sights) {}

  void add(const OGRGeometry& shape, const Sight& pattern) {
    if (!prepared_ || OGRPreparedGeometryIntersects(prepared_.get(), handle_of(shape)) == 0) return;
    const bool is_whole = OGRPreparedGeometryContains(prepared_.get(), handle_of(shape)) != 0;
    std::vector<NoGoArea> parts;
    add_areas(is_whole ? shape : *within(shape, area_), AreaKind::hazard, parts);
    for (NoGoArea& part : parts) {
      if (pattern.kind == Sight::Kind::depth && part.outline.size() < 3) continue;
      Sight& sight = sights_.emplace_back(pattern);
      sight.outline = std::move(part.outline);
      sight.holes = std::move(part.holes);
    }
  }

  void add_name(const Object& object, Sight::Kind kind) {
    const std::string name = object.feature.text(Attribute::name);
    if (name.empty()) return;
    const Outline place(OGRGeometry::FromHandle(OGR_G_PointOnSurface(handle_of(*object.shape))));
    if (place) add(*place, {.kind = kind, .text = name});
  }

 private:
  static OGRGeometryH handle_of(const OGRGeometry& shape) {
    return OGRGeometry::ToHandle(const_cast<OGRGeometry*>(&shape));
  }

  const OGRGeometry& area_;
  OGRPreparedGeometryUniquePtr prepared_;
  std::vector<Sight>& sights_;
};

}  // namespace

bool may_be_scenery(const Feature& feature) { return is_of_class(feature, "SEAARE") || is_of_class(feature, "LNDRGN"); }

void add_sights(const Survey& survey, const References& references, const OGRGeometry& area,
                const std::vector<Cause>& causes, std::vector<Sight>& sights) {
  SightList list(area, sights);
  const double unit = metres_per_depth_unit(references.depth_unit);
  for (const Object& object : survey.objects) {
    const Feature& feature = object.feature;
    const Treatment treatment = class_of(feature).treatment;
    if (treatment == Treatment::land || is_of_class(feature, "BUAARE")) list.add_name(object, Sight::Kind::land_name);
    if (is_buoy(feature) || is_beacon(feature)) {
      list.add(*object.shape, {.kind = is_buoy(feature) ? Sight::Kind::buoy : Sight::Kind::beacon,
                               .text = described(feature),
                               .colours = colours_of(feature)});
    }
    const bool has_depth = treatment == Treatment::water || treatment == Treatment::dredged;
    const std::optional<double> least = has_depth ? parse_number(feature.text(Attribute::least_depth)) : std::nullopt;
    if (!least) continue;
    const std::optional<double> most = parse_number(feature.text(Attribute::most_depth));
    const std::string range =
        most ? fmt::format("{:.4g} to {:.4g}", *least * unit, *most * unit) : fmt::format("{:.4g}", *least * unit);
    list.add(*object.shape, {.kind = Sight::Kind::depth,
                             .text = fmt::format("{}, {} m", described(feature), range),
                             .depth_m = *least * unit});
  }
  for (const Object& object : survey.overlay) {
    if (may_be_scenery(object.feature))
      list.add_name(object, is_of_class(object.feature, "SEAARE") ? Sight::Kind::water_name : Sight::Kind::land_name);
  }
  for (const Cause& cause : causes) {
    const Feature& feature = cause.object->feature;
    if (cause.kind != AreaKind::hazard || is_buoy(feature) || is_beacon(feature)) continue;
    // What she needs is the same everywhere, and the notes have it.
    list.add(*cause.object->shape, {.text = cause.words.substr(0, cause.words.find(", where "))});
  }
}

}  // namespace searoom::enc
