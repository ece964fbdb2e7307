#pragma once

#include <vector>

#include "io/chart/degrees.hpp"

namespace searoom {

/// The land on the left of open lines, none of which ends inside `box`. From where a line leaves the box, the coast is
/// taken to run straight out to `frame`, which lies round it. None if no line passes through the box. All is in
/// degrees. Throws InputError if two lines disagree about which side is the land.
std::vector<Polygon> mainland_of(const std::vector<Polygon>& open_lines, const Box& box, const Box& frame);

}  // namespace searoom
