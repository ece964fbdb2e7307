#pragma once

#include <string>
#include <vector>

#include "searoom/geometry.hpp"

namespace searoom {

/// Something on a chart that pictures show, and plans do not use.
struct Sight {
  enum class Kind { depth, danger, buoy, beacon, water_name, land_name };

  Kind kind = Kind::danger;
  Polygon outline{};  ///< One corner is a point, and two a line.
  std::vector<Polygon> holes{};
  std::string text{};          ///< What it is, or the name.
  double depth_m = 0;          ///< The least of a depth area.
  std::vector<int> colours{};  ///< Of a mark, from the top down, in the codes of S-57's COLOUR.
};

inline constexpr int red_code = 3;
inline constexpr int green_code = 4;

struct Scenery {
  std::vector<Sight> sights{};
  double safety_depth_m = 0;  ///< The least charted depth that she needs.
};

}  // namespace searoom
