#pragma once

#include <optional>
#include <string>

namespace searoom::enc {

/// What the figures in a cell, or in a part of it, refer to. Units and datums are S-57's codes.
struct References {
  int depth_unit = 0;
  int height_unit = 0;
  int sounding_datum = 0;
  int height_datum = 0;
  int scale = 0;  ///< The denominator of the compilation scale, as the cell states it.
};

/// Both throw InputError for a unit that cannot be converted.
double metres_per_depth_unit(int unit);
double metres_per_height_unit(int unit);

/// Throws InputError unless the horizontal datum is WGS 84.
void require_wgs84(int horizontal_datum);

/// Roughly where a vertical datum lies in the range of the tide. A cell never says how far apart two datums are.
enum class Level { low, mean, high, unknown };

Level level_of(int datum);
/// Such as "mean high water".
std::string datum_name(int datum);

/// How high the water stands above the datum of a depth, when the tide is that high above the chart's datum. Where that
/// cannot be known exactly, a rise of tide is left out. None if the datum may be far above the water.
std::optional<double> tide_for_depth(int datum, int chart_datum, double tide_m);

/// The same for the datum of a clearance, where a fall of tide is what is left out. None if the datum may be far below
/// the water.
std::optional<double> tide_for_clearance(int datum, int chart_datum, double tide_m);

/// Whether one height of tide serves for depths on both datums.
bool are_alike(int datum, int other);

}  // namespace searoom::enc
