#pragma once

#include <vector>

#include "io/ais/message.hpp"

namespace searoom {

/// One position in the frame. Floats keep a day's worth small; what is not available is NaN.
struct PositionReport {
  double time = 0;  ///< Of the fix.
  Vec2 position;
  float delay = 0;  ///< From the fix to the recording's stamp. Below 0 if the recording's clock is behind.
  float speed = 0;
  float course = 0;
  float heading = 0;
  float turn_rate = 0;
  std::optional<NavStatus> status;  ///< Class B sends none.
  bool is_long_range = false;
  bool is_coarse = false;  ///< Good to a tenth of a minute of arc, or reckoned or typed in.
};

/// The message must have a position. `stamp` is its time, counted from the start of the voyage.
PositionReport position_report(const AisMessage& message, double stamp, const Sheet& sheet);
PositionReport position_report(const AisMessage& message, double stamp, const Frame& frame);

/// Whether one ship can have made both reports.
bool could_reach(const PositionReport& from, const PositionReport& to);

/// Dates one ship's reports by their stamps if her positions fit those better than her own seconds, as when her
/// transmitter always sends the same one. Gives whether it did.
bool distrust_seconds(std::vector<PositionReport>& reports);

/// Puts reports in order of time and drops repeats. Takes out the positions that the ship cannot have reached, and
/// gives them.
std::vector<PositionReport> sort_out(std::vector<PositionReport>& reports);

/// Compares the speeds that ships report with how far they get, since a table does not say its unit.
class SpeedCheck {
 public:
  /// One ship's reports, sorted out.
  void add(const std::vector<PositionReport>& reports);
  /// Reported speed over true speed, if that is far from 1 for most reports.
  [[nodiscard]] std::optional<double> wrong_factor();

 private:
  std::vector<double> factors_;
};

}  // namespace searoom
