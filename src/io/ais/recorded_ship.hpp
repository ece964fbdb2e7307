#pragma once

#include <vector>

#include "io/ais/position_report.hpp"
#include "sim/scripted_ship.hpp"

namespace searoom {

/// The latest that is known of what does not change.
struct ShipParticulars {
  std::string name;
  ShipType type = ShipType::unknown;
  std::optional<double> length_m;
  std::optional<double> width_m;
  Vec2 centre;

  void update(const AisMessage& message);
  /// With a usual size if hers is not known, and no track.
  [[nodiscard]] Target target(std::int64_t id) const;
  [[nodiscard]] std::string shown_name(std::int64_t mmsi) const;
};

/// What the planner is told of a report, from it and the one before alone. `before` may be null.
Report told_report(const ShipParticulars& particulars, const PositionReport& now, const PositionReport* before,
                   double last_heading);

/// Straight from each report to the next, swinging round in short steps.
std::vector<TargetState> track_through(const std::vector<Report>& reports);

/// When she is taken to have left or switched off, if these reports, sorted out, are all that is heard of her.
double gone_after(const std::vector<PositionReport>& reports);

/// A ship that truly sails from report to report, and of which the planner is told each report when it arrives. She is
/// gone some time after her last, unless `is_snapshot`.
ScriptedShip recorded_ship(std::int64_t id, const ShipParticulars& particulars,
                           const std::vector<PositionReport>& reports, bool is_snapshot);

}  // namespace searoom
