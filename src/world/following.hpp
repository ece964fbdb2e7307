#pragma once

#include "world/other_ship.hpp"
#include "world/zone_map.hpp"

namespace searoom {

/// What a ship does in the zones.
struct Following {
  Follows follows = Follows::nothing;
  /// The states at which she will turn with her lane or fairway. Empty if she will keep her course.
  std::vector<TargetState> turns{};
};

/// A ship that goes along a lane or a fairway is taken to follow it round its bends, at her present speed.
Following following_of(const TargetState& now, const ZoneMap& zones);

}  // namespace searoom
