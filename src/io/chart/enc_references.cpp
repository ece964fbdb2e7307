#include "io/chart/enc_references.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "searoom/error.hpp"

namespace searoom::enc {
namespace {

constexpr double foot_m = 0.3048;
constexpr double fathom_m = 6 * foot_m;

struct VerticalDatum {
  const char* name;
  Level level;
};

/// The values of VERDAT from 1 on. Those from 31 on are Inland ENC's.
constexpr std::array<VerticalDatum, 41> vertical_datums{{
    {"mean low water springs", Level::low},
    {"mean lower low water springs", Level::low},
    {"mean sea level", Level::mean},
    {"lowest low water", Level::low},
    {"mean low water", Level::low},
    {"lowest low water springs", Level::low},
    {"approximate mean low water springs", Level::low},
    {"Indian spring low water", Level::low},
    {"low water springs", Level::low},
    {"approximate lowest astronomical tide", Level::low},
    {"nearly lowest low water", Level::low},
    {"mean lower low water", Level::low},
    {"low water", Level::low},
    {"approximate mean low water", Level::low},
    {"approximate mean lower low water", Level::low},
    {"mean high water", Level::high},
    {"mean high water springs", Level::high},
    {"high water", Level::high},
    {"approximate mean sea level", Level::mean},
    {"high water springs", Level::high},
    {"mean higher high water", Level::high},
    {"equinoctial spring low water", Level::low},
    {"lowest astronomical tide", Level::low},
    {"a local datum", Level::unknown},
    {"the Great Lakes datum of 1985", Level::unknown},
    {"mean water level", Level::mean},
    {"lower low water large tide", Level::low},
    {"higher high water large tide", Level::high},
    {"nearly highest high water", Level::high},
    {"highest astronomical tide", Level::high},
    {"local low water", Level::low},
    {"local high water", Level::high},
    {"local mean water", Level::mean},
    {"the German low water GlW", Level::low},
    {"the German highest shipping level HSW", Level::high},
    {"the Danube's low water", Level::low},
    {"the Danube's highest shipping level", Level::high},
    {"the Dutch river low water OLR", Level::low},
    {"the Russian project level", Level::unknown},
    {"the Russian normal backwater level", Level::unknown},
    {"the Ohio River datum", Level::unknown},
}};

const VerticalDatum* datum_coded(int code) {
  return code >= 1 && code <= static_cast<int>(vertical_datums.size()) ? &vertical_datums[code - 1] : nullptr;
}

/// A cell writes 0 or 255 for a code that it does not know.
bool is_stated(int code) { return code != 0 && code != 255; }

}  // namespace

double metres_per_depth_unit(int unit) {
  enum { metres = 1, fathoms_and_feet, feet, fathoms };
  if (unit == metres) return 1;
  if (unit == feet) return foot_m;
  if (unit == fathoms) return fathom_m;
  throw InputError(
      fmt::format("its unit of depth (DUNI) is {}; expected metres, feet or fathoms",
                  unit == fathoms_and_feet ? "fathoms and feet, which one number cannot show" : std::to_string(unit)));
}

double metres_per_height_unit(int unit) {
  enum { metres = 1, feet };
  if (unit == metres) return 1;
  if (unit == feet) return foot_m;
  throw InputError(fmt::format("its unit of height (HUNI) is {}; expected metres or feet", unit));
}

void require_wgs84(int horizontal_datum) {
  constexpr int wgs84 = 2;
  if (horizontal_datum == wgs84) return;
  throw InputError(
      fmt::format("its horizontal datum (HDAT) is {}; expected {}, which is WGS 84", horizontal_datum, wgs84));
}

Level level_of(int datum) {
  const VerticalDatum* listed = datum_coded(datum);
  return listed != nullptr ? listed->level : Level::unknown;
}

std::string datum_name(int datum) {
  if (const VerticalDatum* listed = datum_coded(datum)) return listed->name;
  return is_stated(datum) ? fmt::format("datum {}", datum) : "an unknown datum";
}

bool are_alike(int datum, int other) {
  return datum == other || (level_of(datum) == level_of(other) && level_of(datum) != Level::unknown);
}

std::optional<double> tide_for_depth(int datum, int chart_datum, double tide_m) {
  if (are_alike(datum, chart_datum)) return tide_m;
  if (level_of(datum) == Level::high) return std::nullopt;
  return std::min(0.0, tide_m);
}

std::optional<double> tide_for_clearance(int datum, int chart_datum, double tide_m) {
  if (datum == chart_datum && is_stated(datum)) return tide_m;
  const Level level = level_of(datum);
  const Level chart_level = level_of(chart_datum);
  // The clearance at high water is the least that ordinary tides leave.
  if (level == Level::high && chart_level != Level::high) return 0;
  if (chart_level != Level::unknown && level < chart_level) return std::nullopt;
  return std::max(0.0, tide_m);
}

}  // namespace searoom::enc
