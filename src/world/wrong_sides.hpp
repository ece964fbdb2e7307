#pragma once

#include "world/zone_area.hpp"

namespace searoom {

/// The wrong side of each lateral mark: a bar that runs from the mark, away from its channel. A ship that crosses no
/// bar leaves every mark on its proper side, whichever way she goes and whatever the colours of the region.
class WrongSides {
 public:
  struct Bar {
    Segment line;          ///< From the mark outwards.
    std::size_t mark = 0;  ///< Its index in the chart's zones.
    double binding_m = 0;  ///< To pass farther out than this is no fault. The rest of the bar is a plan's reserve.
  };

  WrongSides(std::span<const Zone> zones, std::span<const ZoneArea> areas, const Shore& fairway_banks,
             const Shore& land);

  [[nodiscard]] bool empty() const { return all_.empty(); }
  [[nodiscard]] const Shore& bars() const { return bars_; }
  /// The first bar that a run crosses; null if there is none.
  [[nodiscard]] const Bar* crossed_by(const Segment& run) const;
  /// The same, if the run crosses the part of it that binds.
  [[nodiscard]] const Bar* broken_by(const Segment& run) const;

 private:
  std::vector<Bar> all_;
  Shore bars_{Chart{}};
};

}  // namespace searoom
