#pragma once

#include <optional>

#include "searoom/options.hpp"
#include "searoom/vessel.hpp"
#include "world/land_check.hpp"

namespace searoom {

/// How finely a voyage is planned, and the figures that follow from that. scale_for() gives the reason for each.
struct Scale {
  bool is_fine = true;                  ///< Which lattice its legs are searched on.
  double waypoint_reach = 0;            ///< How near a waypoint on the way must be passed.
  double look_ahead = 0;                ///< Legs are searched until the passage lasts this long.
  std::optional<double> longest_leg{};  ///< A leg that takes longer is cut into parts.
  double track_tolerance = 0;           ///< A ship in weather may be this far off her passage, whatever her margins.
  double rules_pause = 0;               ///< The least time between two searches that only the rules ask for.
  double saving_enough = infinity;      ///< A new passage that saves this much is worth the change.
  double long_horizons = 0;             ///< The improvement's long horizon, in ordinary ones.
};

Scale scale_for(const Options& options, const Vessel& vessel);

/// The check against land, with a cost map that suits the fine lattice. It keeps a reference to the shore.
LandCheck land_check_for(const Shore& shore, const Options& options, const Vessel& vessel);

}  // namespace searoom
