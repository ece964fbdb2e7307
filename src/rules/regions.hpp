#pragma once

#include <array>
#include <cstddef>

#include "rules/state_machine.hpp"

namespace searoom {

/// Water that own ship's centre must keep out of: the points within `radius` of a box fixed to the other ship.
struct Region {
  Box core;
  double radius = 0;

  /// How far inside a point in the other ship's frame lies; negative outside.
  [[nodiscard]] double depth(Vec2 point) const {
    const double outside = distance(core.clamp(point), point);
    if (outside > 0) return radius - outside;
    return radius +
           std::min({point.x - core.low.x, core.high.x - point.x, point.y - core.low.y, core.high.y - point.y});
  }
  /// On the chart, with the corners rounded in steps.
  [[nodiscard]] Polygon outline(const Fix& other) const;
};

/// A ring round the ship, and a bar across the water that the meeting forbids.
class Regions {
 public:
  void add(const Region& region) { regions_[count_++] = region; }
  [[nodiscard]] const Region* begin() const { return regions_.data(); }
  [[nodiscard]] const Region* end() const { return regions_.data() + count_; }

 private:
  std::array<Region, 2> regions_;
  std::size_t count_ = 0;
};

/// `caution` is 0 for the regions as they are, and 1 for the slightly larger ones that plans keep out of.
Regions regions_of(const Encounter& encounter, const Rules& rules, const Fix& other, double caution);

}  // namespace searoom
