#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "searoom/geometry.hpp"

namespace searoom {

/// The groups of AIS ship types.
enum class ShipType {
  unknown,
  fishing,
  towing,
  sailing,
  pleasure,
  high_speed,
  service,
  passenger,
  cargo,
  tanker,
  other
};

/// What a ship is doing, as far as it changes the rules.
enum class NavStatus {
  under_way,
  at_anchor,
  moored,
  aground,
  not_under_command,
  restricted,
  constrained_by_draught,
  fishing,
  sailing,
};

/// Another ship at one instant.
struct TargetState {
  double time_s = 0;
  Vec2 position_m{};    ///< Centre of the hull.
  Vec2 velocity_mps{};  ///< Over ground, north and east.
  double heading_rad = 0;
  std::optional<double> turn_rate_radps{};  ///< To starboard positive, where she reports it.
};

/// Standard deviations of a report, along each axis. The planner filters reports that have errors, and keeps a margin
/// that grows with their age and with the time ahead.
struct TargetErrors {
  double position_m = 0;
  double velocity_mps = 0;
  double heading_rad = 0;

  friend bool operator==(const TargetErrors&, const TargetErrors&) = default;
};

/// Another ship and what is known of its future.
struct Target {
  std::int64_t id = 0;  ///< The same from cycle to cycle.
  double length_m = 0;  ///< Her hull is a rectangle. Both sides must be above 0.
  double width_m = 0;
  ShipType type = ShipType::unknown;
  NavStatus status = NavStatus::under_way;
  /// One state or more, in order of time. The ship runs straight from each to the next, and keeps the velocity of
  /// the last for ever. A single state is first carried along any turn or change of speed that her reports show.
  /// A report keeps the time at which it was made, however old.
  std::vector<TargetState> track{};
  TargetErrors errors{};
};

}  // namespace searoom
