#pragma once

#include <limits>
#include <vector>

#include "io/ais/message.hpp"
#include "sim/scripted_ship.hpp"

namespace searoom {

/// One position in the frame. Floats keep a day's worth small; what is not available is NaN.
struct PositionReport {
  double time = 0;
  Vec2 position;
  float speed = 0;
  float course = 0;
  float heading = 0;
  float turn_rate = 0;
  NavStatus status = NavStatus::under_way;
  bool is_coarse = false;  ///< A long-range report, good to a tenth of a minute of arc.
};

/// The message must have a position.
PositionReport position_report(const AisMessage& message, double time, const Frame& frame);

/// The latest that is known of what does not change.
struct ShipParticulars {
  std::string name;
  ShipType type = ShipType::unknown;
  std::optional<double> length_m;
  std::optional<double> width_m;
  Vec2 centre;

  void update(const AisMessage& message);
};

/// Puts reports in order of time and drops repeats, and positions that the ship cannot have reached. Gives the number
/// of those.
std::size_t sort_out(std::vector<PositionReport>& reports);

/// A ship that truly sails from report to report, and of which the planner is told each report when it arrives. She is
/// gone some time after her last, unless `is_snapshot`.
ScriptedShip recorded_ship(std::int64_t mmsi, const ShipParticulars& particulars,
                           const std::vector<PositionReport>& reports, bool is_snapshot);

}  // namespace searoom
