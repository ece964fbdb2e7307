#include "rules/region.hpp"

namespace searoom {

Polygon Region::outline(const Fix& other) const {
  constexpr int steps = 6;
  const std::array<Vec2, 4> corners{core.high, {core.low.x, core.high.y}, core.low, {core.high.x, core.low.y}};
  Polygon polygon;
  for (int corner = 0; corner < 4; ++corner) {
    for (int step = 0; step <= steps; ++step) {
      const Vec2 out = direction(pi / 2 * (corner + static_cast<double>(step) / steps));
      polygon.push_back(other.position + to_chart(corners[corner] + radius * out, other.bow));
    }
  }
  return polygon;
}

}  // namespace searoom
