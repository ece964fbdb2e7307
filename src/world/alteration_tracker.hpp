#pragma once

#include <optional>
#include <vector>

#include "searoom/traffic.hpp"
#include "world/trend.hpp"

namespace searoom {

/// Finds from one ship's successive reports whether she is altering course or speed, and predicts how she goes on.
class AlterationTracker {
 public:
  AlterationTracker();

  /// Takes a report as it was made, before any filter.
  void observe(const TargetState& report, const TargetErrors& errors);

  /// Her state with the course and speed that the alteration has reached, which a filter for steady ships lags behind.
  [[nodiscard]] TargetState caught_up(TargetState filtered) const;

  /// The states that follow `now` until the alteration is taken to end. There are none for a steady ship.
  [[nodiscard]] std::vector<TargetState> states_after(const TargetState& now) const;

 private:
  void take_reported_rate(const TargetState& report);
  /// A turn shows in her heading as in her course, and often more clearly, so the reading is a weighted mean of both.
  Trend::Reading course_reading(const TargetState& report, const TargetErrors& errors);
  [[nodiscard]] double turn_rate() const;
  [[nodiscard]] double acceleration() const;

  Trend course_;
  Trend speed_;
  double lead_ = 0;                      ///< How far the readings lie to starboard of her course, as she crabs,
  double crab_readings_ = 0;             ///< and how many tell of that.
  std::optional<double> newest_;         ///< The time of her newest report.
  bool is_sparse_ = false;               ///< Her last two reports lie far apart.
  std::optional<double> reported_rate_;  ///< From her newest report. It is 0 if that shows no turn.
  // When she last reported a turn to each side.
  std::optional<double> swung_to_port_;
  std::optional<double> swung_to_starboard_;
};

}  // namespace searoom
