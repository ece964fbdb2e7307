#pragma once

#include <optional>
#include <vector>

#include "route/grid.hpp"

namespace searoom {

/// A manoeuvre that the lattice should have, before it is solved.
struct ShapeOrder {
  int from_level = 0;
  int to_level = 0;
  int turn = 0;  ///< In steps of heading, to starboard positive.
  double time_weight = 1;
  std::optional<double> ahead{};  ///< Where to end, in cells from the start and in its frame; free if not given.
  std::optional<double> aside{};
  bool is_homing = false;  ///< To be used only where it leaves the ship heading straight for the end of the leg.

  friend bool operator==(const ShapeOrder&, const ShapeOrder&) = default;
};

/// Every manoeuvre but sailing straight on and waiting, which need no solving.
std::vector<ShapeOrder> repertoire(const Grid& grid);

ShapeOrder mirrored(ShapeOrder order);

}  // namespace searoom
