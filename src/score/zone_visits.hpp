#pragma once

#include "geometry/fix.hpp"
#include "world/zone_map.hpp"

namespace searoom {

/// A spell in one zone, or in the parts of one fairway.
struct ZoneVisit {
  /// How she went, in a zone that has a direction.
  enum class Way { none, along, across, against };

  std::size_t zone = 0;  ///< Its index in the chart.
  Way way = Way::none;
  double from_s = 0;
  double to_s = 0;
  double angle = 0;  ///< The median between her heading and the flow.
  double most_speed = 0;
  double starboard_share = 0;  ///< Of the time, on that half of a fairway.
};

/// In order of time. `own` has a fix for each second.
std::vector<ZoneVisit> zone_visits(std::span<const Fix> own, const ZoneMap& zones);

}  // namespace searoom
