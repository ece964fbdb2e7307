#pragma once

#include <cstdint>
#include <optional>

#include "line/line.hpp"

namespace searoom {

/// Why a leg lies where it does.
enum class Drawn : std::uint8_t {
  as_given,   ///< By the user's route.
  by_need,    ///< By a passage plan, along a lane or a fairway, or round land or a closed area.
  by_choice,  ///< By a passage plan, where other courses would be lawful too.
};

/// A stretch of the voyage that one search covers, or a part of a line.
struct Leg {
  Vec2 from;
  Vec2 to;
  double radius = 0;                ///< How near to `to` it ends; 0 is a berth, met exactly.
  std::optional<double> heading{};  ///< At the end. A berth has one.
  std::optional<double> speed{};    ///< At the end; any speed under way if not given.
  double speed_limit = 0;
  bool is_fine = true;
  bool is_last = false;
  double reach = infinity;     ///< However the passage is improved, it passes this near to `to`.
  bool changes_speed = false;  ///< Its speed limit differs from her speed before it.
  bool is_bent = false;        ///< Land lies across the straight line.
  bool is_offshore = false;    ///< Land lies well clear of the straight line, so only ships can make the search hard.
  std::optional<std::size_t> waypoint{};  ///< The index of the user's waypoint or goal at its end, if there is one.
  bool is_heading_free = false;           ///< The heading at its berth is the planner's choice.
  bool holds_speed = false;               ///< She slows down only where no alteration of course will do.
  Drawn drawn = Drawn::as_given;
  std::optional<LinePart> line{};  ///< Given if she follows a line here, and searches only where that is blocked.

  [[nodiscard]] bool is_berth() const { return radius == 0; }
};

}  // namespace searoom
