#include "io/chart/enc_no_go.hpp"

#include <fmt/core.h>

#include <array>

#include "io/chart/enc_cells.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

// Object classes, by their S-57 acronyms.
constexpr std::array solid_classes{"BCNCAR", "BCNISD", "BCNLAT", "BCNSAW", "BCNSPP", "BOYCAR", "BOYINB", "BOYISD",
                                   "BOYLAT", "BOYSAW", "BOYSPP", "CAUSWY", "CRANES", "DAMCON", "DRYDOC", "DYKCON",
                                   "FLODOC", "FNCLNE", "FSHFAC", "GATCON", "GRIDRN", "HULKES", "ICEARE", "LITFLT",
                                   "LITVES", "LNDMRK", "LOGPON", "MARCUL", "MORFAC", "OFSPLF", "OILBAR", "PILPNT",
                                   "PONTON", "PYLONS", "SLCONS", "UNSARE"};
constexpr std::array sunken_classes{"OBSTRN", "UWTROC", "WRECKS"};
constexpr std::array overhead_classes{"BRIDGE", "CBLOHD", "CONVYR", "PIPOHD"};

std::optional<double> attribute(const OGRFeature& feature, const char* name) {
  const int index = feature.GetFieldIndex(name);
  return index >= 0 && feature.IsFieldSetAndNotNull(index) ? std::optional(feature.GetFieldAsDouble(index))
                                                           : std::nullopt;
}

/// What one cell says, for one ship.
struct Survey {
  int scale = 0;
  std::string description;
  Outlines coverage;
  Outlines deep;
  Outlines land;
  Outlines hazards;
};

/// An unknown depth or clearance is too little.
Survey survey_of(const EncCell& cell, const ChartNeeds& needs, Cutter& cutter) {
  Survey survey{cell.scale(), cell.description(), {}, {}, {}, {}};
  const auto gather = [&](const char* name, Outlines& shapes, const std::function<bool(const OGRFeature&)>& is_wanted) {
    OGRLayer* layer = cell.dataset()->GetLayerByName(name);
    if (layer == nullptr) return;
    cutter.read(*layer, [&](const OGRFeature& feature, Outline shape) {
      if (is_wanted(feature)) shapes.push_back(std::move(shape));
    });
  };
  const auto is_deep = [&](const OGRFeature& feature, const char* name) {
    return attribute(feature, name).value_or(-infinity) >= needs.depth();
  };
  const auto always = [](const OGRFeature&) { return true; };
  if (cell.dataset()->GetLayerByName("M_COVR") == nullptr) throw InputError("it does not say what it covers (M_COVR)");
  gather("M_COVR", survey.coverage, [](const OGRFeature& feature) { return attribute(feature, "CATCOV") == 1; });
  if (survey.coverage.empty()) return survey;
  gather("LNDARE", survey.land, always);
  for (const char* name : {"DEPARE", "DRGARE"})
    gather(name, survey.deep, [&](const OGRFeature& feature) { return is_deep(feature, "DRVAL1"); });
  gather("SOUNDG", survey.hazards, [&](const OGRFeature& feature) { return !is_deep(feature, "DEPTH"); });
  for (const char* name : solid_classes) gather(name, survey.hazards, always);
  for (const char* name : sunken_classes)
    gather(name, survey.hazards, [&](const OGRFeature& feature) { return !is_deep(feature, "VALSOU"); });
  // Clearances are charted above high water, so the tide is left out.
  const auto is_low = [&](const OGRFeature& feature) {
    const auto clearance =
        attribute(feature, "VERCSA")
            .value_or(attribute(feature, "VERCCL").value_or(attribute(feature, "VERCLR").value_or(0)));
    return clearance <= needs.air_draught_m;
  };
  for (const char* name : overhead_classes) gather(name, survey.hazards, is_low);
  return survey;
}

void add_survey(const Survey& survey, const OGRGeometry& own_part, std::vector<NoGoArea>& areas) {
  const Outline land = within(*union_of(survey.land), own_part);
  Outlines parts;
  parts.push_back(without(own_part, *land));
  const Outline sea = union_of(parts);
  const Outline shallow = without(*sea, *union_of(survey.deep));
  add_areas(*land, AreaKind::land, areas);
  add_areas(*shallow, AreaKind::shallow, areas);
  // What stands in water that is no-go already adds nothing.
  const Outline water = without(*sea, *shallow);
  if (water->IsEmpty() != 0) return;
  const OGRPreparedGeometryUniquePtr in_water(OGRCreatePreparedGeometry(OGRGeometry::ToHandle(water.get())));
  const auto add_hazard = [&](const Outline& shape) {
    if (OGRPreparedGeometryIntersects(in_water.get(), OGRGeometry::ToHandle(shape.get())) == 0) return;
    add_areas(*within(*shape, own_part), AreaKind::hazard, areas);
  };
  std::ranges::for_each(survey.hazards, add_hazard);
  for (const Outline& shape : survey.land) {
    if (shape->getDimension() < 2) add_hazard(shape);
  }
}

}  // namespace

Outline add_enc(const std::vector<std::string>& files, const ChartNeeds& needs, Cutter& cutter, ChartFile& chart) {
  if (needs.draught_m <= 0) throw InputError("a chart with depths needs a draught, and none is given");
  std::vector<Survey> surveys;
  std::vector<std::string> cancelled;
  for (const auto& [name, own_files] : files_by_cell(files)) {
    const EncCell cell(name, own_files);
    if (cell.dataset() == nullptr) {
      cancelled.push_back(cell.description());
      continue;
    }
    try {
      surveys.push_back(survey_of(cell, needs, cutter));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", name, error.what()));
    }
  }
  if (surveys.empty()) throw InputError(cancelled.front());
  for (const std::string& notice : cancelled) chart.warnings.push_back(notice + ", and left out");
  std::ranges::stable_sort(surveys, {}, &Survey::scale);
  Outlines covered;
  for (const Survey& survey : surveys) {
    if (survey.coverage.empty()) continue;
    Outline coverage = union_of(survey.coverage);
    add_survey(survey, *without(*coverage, *union_of(covered)), chart.areas);
    covered.push_back(std::move(coverage));
    chart.notes.push_back(survey.description);
  }
  chart.notes.push_back(
      fmt::format("No-go: charted depths under {:.4g} m ({:.4g} m of draught, {:.4g} m under the keel, {:.4g} m of "
                  "tide), and clearances up to {:.3g} m",
                  needs.depth(), needs.draught_m, needs.under_keel_m, needs.tide_m, needs.air_draught_m));
  return union_of(covered);
}

}  // namespace searoom
