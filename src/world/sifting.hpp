#pragma once

#include <span>
#include <vector>

#include "world/plot.hpp"

namespace searoom {

/// The reports of one cycle, each list in the order given.
struct SiftedReports {
  std::vector<Target> sound;  ///< At most one for each ship.
  std::vector<DroppedReport> dropped;
};

/// Sets aside the reports that are malformed, or out of step with those that the plot has taken. Of several sound
/// reports of one ship it keeps the newest, and of equally new ones the first.
SiftedReports sift(double time, std::span<const Target> reports, const Plot& plot);

}  // namespace searoom
