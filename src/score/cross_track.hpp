#pragma once

#include <optional>
#include <vector>

#include "score/legs.hpp"

namespace searoom {

/// A place on the route as it was given.
struct RoutePlace {
  std::size_t leg = 0;  ///< From 1.
  double along_m = 0;   ///< From the leg's start.
};

/// A stretch of held legs along which she was beyond the limits, or which she did not sail at all.
struct MissedStretch {
  RoutePlace from;
  RoutePlace to;
  double length_m = 0;
  std::optional<double> most_m;  ///< The farthest that she was off it. None if she never came abeam of it.
  double time_s = 0;             ///< When she came to it, or gave it up.
  Polygon line;                  ///< In the voyage's frame.
};

/// How well a track kept to the legs that have cross-track limits.
struct CrossTrackRecord {
  double held_m = 0;  ///< The length of those legs.
  double most_m = 0;
  double typical_m = 0;  ///< The median along them.
  std::vector<MissedStretch> missed;
  /// The error as she went, to starboard positive: pairs of time and metres, in the order of the route.
  std::vector<Vec2> errors;

  [[nodiscard]] double missed_m() const;
};

namespace scoring {

/// Looks at each held leg every half length, and takes the track's nearest pass abeam while she was on that leg. A
/// short leg that joins two survey lines is left out, since she may turn outside it. None if no leg is held.
std::optional<CrossTrackRecord> measure_cross_track(const Scenario& scenario, const Legs& legs);

}  // namespace scoring
}  // namespace searoom
