#pragma once

#include <optional>

#include "geometry/plane.hpp"
#include "searoom/planner.hpp"

namespace searoom {

/// A corner of the polygon that a line is faired from.
struct Vertex {
  Vec2 position;
  double reach = infinity;                ///< She must pass this near.
  std::optional<std::size_t> waypoint{};  ///< Its index in the route, if the user gave it.

  // Of the leg that ends here.
  double speed = 0;
  double cross_track = infinity;  ///< The lesser of its two limits.
  bool is_drawn = false;          ///< It is part of a turn that has been drawn to fit her already.
  CrossTrack limits{};            ///< Both of them. Only the user's waypoints have these.

  [[nodiscard]] bool is_held() const { return std::isfinite(cross_track); }
};

}  // namespace searoom
