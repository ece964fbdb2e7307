#pragma once

#include "searoom/planner.hpp"

namespace searoom {

/// The limits on the leg that ends at `goal.via[leg]`, or at the goal itself.
inline CrossTrack cross_track_on(const Goal& goal, std::size_t leg) {
  return goal.cross_track.empty() ? CrossTrack{} : goal.cross_track[goal.cross_track.size() == 1 ? 0 : leg];
}

inline bool is_held(const CrossTrack& limits) { return limits != CrossTrack{}; }

}  // namespace searoom
