#pragma once

#include <vector>

#include "io/chart/degrees.hpp"

// What becomes of the loose ends of a coastline. Either two of them face each other across a gap, or the coast runs
// out of the extract there. All is in degrees.

namespace searoom {

/// The part of the earth that a file was cut from.
struct Extract {
  Box box;
  bool is_declared = false;  ///< By the file. Otherwise it is the box round the coastline.
};

/// Joins lines across the gaps that lie within the window, and gives those that are more than rounding.
/// Throws InputError if there are too many loose ends.
std::vector<Segment> bridge_gaps(std::vector<Polygon>& lines, const Extract& extract, const Box& window);

struct WholeCoast {
  Box box;
  std::vector<Vec2> stops;  ///< The loose ends that took a large part from the extract.
};

/// Draws in the sides of an extract until no open line ends inside both it and the window. Exports keep ways whole,
/// so their lines end at various distances beyond the area that was asked for.
WholeCoast whole_coast(const std::vector<Polygon>& open_lines, const Box& extract, const Box& window);

}  // namespace searoom
