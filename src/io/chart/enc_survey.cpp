#include "io/chart/enc_survey.hpp"

#include <fmt/core.h>

#include <array>

#include "io/chart/enc_classes.hpp"
#include "io/chart/enc_judge.hpp"
#include "io/chart/enc_scenery.hpp"
#include "io/chart/enc_zones.hpp"
#include "io/chart/to_earth.hpp"
#include "searoom/error.hpp"

namespace searoom::enc {
namespace {

/// How an area of one class overrules a reference of the cell.
struct Override {
  const char* acronym;  ///< Inland ENC's is the same in small letters.
  Attribute attribute;
  int References::*reference;
};

constexpr std::array<Override, 5> overrides{{{"M_CSCL", Attribute::scale, &References::scale},
                                             {"M_SDAT", Attribute::datum, &References::sounding_datum},
                                             {"M_VDAT", Attribute::datum, &References::height_datum},
                                             {"M_UNIT", Attribute::depth_unit, &References::depth_unit},
                                             {"M_UNIT", Attribute::height_unit, &References::height_unit}}};

/// GDAL only warns of edges that make no ring, and then closes it with a straight side.
void CPL_STDCALL note_open_ring(CPLErr /*level*/, CPLErrorNum /*number*/, const char* message) {
  if (std::string_view(message).starts_with("Polygon assembly"))
    *static_cast<bool*>(CPLGetErrorHandlerUserData()) = true;
}

/// A cluster of soundings makes one object for each, with its depth.
void add_object(const Feature& feature, const OGRGeometry& geometry, Cutter& cutter, std::vector<Object>& objects) {
  if (wkbFlatten(geometry.getGeometryType()) != wkbMultiPoint) {
    if (Outline shape = cutter.cut(geometry)) objects.push_back({feature, std::move(shape), std::nullopt});
    return;
  }
  if (geometry.IsEmpty() != 0) throw InputError("its soundings have no position");
  for (const OGRPoint* point : *geometry.toMultiPoint()) {
    if (Outline shape = cutter.cut(*point)) objects.push_back({feature, std::move(shape), point->getZ()});
  }
}

/// Adds the objects that are wanted. GDAL has a layer for each class in its tables, and one for all the others.
void read_objects(const EncCell& cell, Cutter& cutter, const std::function<bool(const Feature&)>& is_wanted,
                  std::vector<Object>& objects) {
  const auto& features = cell.records().features();
  std::set<std::string_view> unwanted{"DSID"};
  for (const ObjectClass& listed : object_classes()) unwanted.insert(listed.acronym);
  for (const auto& record : features) {
    if (is_wanted(record.second)) unwanted.erase(class_of(record.second).acronym);
  }
  bool has_open_ring = false;
  const CPLErrorHandlerPusher watch(note_open_ring, &has_open_ring);
  for (OGRLayer* layer : cell.dataset()->GetLayers()) {
    if (unwanted.contains(layer->GetName())) continue;
    layer->SetAttributeFilter(fmt::format("PRIM <> {}", static_cast<int>(Primitive::none)).c_str());
    read_on_earth(*layer, [&](const OGRFeature& read, const OGRGeometry& geometry) {
      const auto record = features.find(static_cast<std::uint32_t>(read.GetFieldAsInteger("RCID")));
      if (record == features.end()) throw InputError("its record is damaged");
      cutter.survey(geometry);
      if (is_wanted(record->second)) add_object(record->second, geometry, cutter, objects);
    });
    if (has_open_ring) throw InputError(fmt::format("the edges of an area of class {} make no ring", layer->GetName()));
  }
}

/// Within the area, the reference has that value.
void split(std::vector<Part>& parts, const OGRGeometry& area, int References::*reference, int value) {
  std::vector<Part> split_parts;
  for (Part& part : parts) {
    if (part.references.*reference != value) {
      Part inside{polygons_of(within(*part.area, area)), part.references};
      inside.references.*reference = value;
      if (inside.area->IsEmpty() == 0) {
        part.area = without(*part.area, area);
        split_parts.push_back(std::move(inside));
      }
    }
    if (part.area->IsEmpty() == 0) split_parts.push_back(std::move(part));
  }
  parts = std::move(split_parts);
}

std::vector<Part> parts_of(const Survey& survey, const References& references) {
  std::vector<Part> parts;
  parts.push_back({Outline(survey.coverage->clone()), references});
  for (const Override& rule : overrides) {
    std::map<int, Outlines> areas;
    for (const Object& object : survey.objects) {
      if (is_of_class(object.feature, rule.acronym) && object.feature.attributes.contains(rule.attribute))
        areas[object.feature.code(rule.attribute).value_or(0)].emplace_back(object.shape->clone());
    }
    for (const auto& [value, shapes] : areas) split(parts, *union_of(shapes), rule.reference, value);
  }
  return parts;
}

void report_unknown_classes(const Records& records, std::set<std::string>& warnings) {
  std::map<std::string, int> counts;
  for (const auto& record : records.features()) {
    if (class_of(record.second).treatment != Treatment::unknown) continue;
    Feature nameless = record.second;
    nameless.attributes.erase(Attribute::name);
    ++counts[described(nameless)];
  }
  for (const auto& [kind, count] : counts) {
    warnings.insert(
        fmt::format("unknown {}, {} in all; such points are no-go, but lines and areas only if they state too little "
                    "depth or clearance",
                    kind, count));
  }
}

/// Damage among these objects does not make the depths unsafe, so each class that has any is only reported.
void read_overlay(const EncCell& cell, Cutter& cutter, Survey& survey) {
  std::set<int> classes;
  for (const auto& record : cell.records().features()) {
    if (may_be_zone(record.second) || may_be_scenery(record.second)) classes.insert(record.second.class_code);
  }
  for (const int code : classes) {
    std::vector<Object> objects;
    try {
      read_objects(
          cell, cutter, [&](const Feature& feature) { return feature.class_code == code; }, objects);
      std::ranges::move(objects, std::back_inserter(survey.overlay));
    } catch (const InputError& error) {
      survey.warnings.insert(fmt::format("every {} is left out: {}", described({code}), error.what()));
    }
  }
}

}  // namespace

Outline polygons_of(Outline shape) {
  if (OGR_GT_IsSurface(shape->getGeometryType()) != 0 || wkbFlatten(shape->getGeometryType()) == wkbMultiPolygon)
    return shape;
  Outlines shapes;
  shapes.push_back(std::move(shape));
  return union_of(shapes);
}

Survey survey_of(const std::string& name, const EncCell& cell, Cutter& cutter) {
  const auto is_coverage = [](const Feature& feature) {
    constexpr int has_data = 1;
    return class_of(feature).treatment == Treatment::coverage && feature.code(Attribute::coverage_kind) == has_data;
  };
  const auto& features = cell.records().features();
  if (std::none_of(features.begin(), features.end(), [&](const auto& record) { return is_coverage(record.second); }))
    throw InputError("it does not say what it covers (M_COVR)");
  std::vector<Object> covering;
  read_objects(cell, cutter, is_coverage, covering);
  Outlines covered;
  for (Object& object : covering) covered.push_back(std::move(object.shape));
  Survey survey{name, cell.description(), cell.references().sounding_datum, union_of(covered), {}, {}, {}};
  if (survey.coverage->IsEmpty() != 0) return survey;

  const auto is_content = [](const Feature& feature) {
    return class_of(feature).treatment != Treatment::coverage && may_matter(feature);
  };
  read_objects(cell, cutter, is_content, survey.objects);
  for (const Object& object : survey.objects) {
    if (is_of_class(object.feature, "M_HDAT"))
      require_wgs84(object.feature.code(Attribute::horizontal_datum).value_or(0));
  }
  survey.parts = parts_of(survey, cell.references());
  survey.warnings = cell.warnings();
  report_unknown_classes(cell.records(), survey.warnings);
  read_overlay(cell, cutter, survey);
  return survey;
}

}  // namespace searoom::enc
