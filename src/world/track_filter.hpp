#pragma once

#include "geometry/plane.hpp"
#include "searoom/traffic.hpp"

namespace searoom {

/// A Kalman filter for one ship at constant velocity, which starts afresh when she manoeuvres.
///
/// It does not show the estimate itself, but a straight track that changes only when the estimate has clearly left it.
/// Noise therefore seldom changes the prediction, and seldom forces a new plan.
class TrackFilter {
 public:
  TrackFilter(const TargetState& first, const TargetErrors& errors);

  /// A report that is no newer than the last changes nothing.
  void update(const TargetState& report, const TargetErrors& given);

  /// The ship on the straight track, at the time of the last report used.
  [[nodiscard]] const TargetState& state() const { return shown_; }
  /// The standard deviations of the estimate.
  [[nodiscard]] TargetErrors errors() const;

 private:
  void restart(const TargetState& report, const TargetErrors& errors);
  void predict(double time);
  [[nodiscard]] bool is_surprising_heading(const TargetState& report, const TargetErrors& errors) const;
  void correct(const TargetState& report, const TargetErrors& errors);
  /// Turns the estimate as far as her heading has swung, if the reported course bears that out.
  void follow_swing(const TargetState& report, const TargetErrors& errors);
  /// Whether to ignore a report because the ship cannot have got there. The second such report in a row is believed.
  bool is_wild(const TargetState& report, const TargetErrors& errors);
  /// Moves the straight track to the estimate, if they have come clearly apart.
  void show();

  TargetState estimate_;
  TargetState shown_;
  // The variances of one axis; the other has the same.
  double position_variance_ = 0;
  double covariance_ = 0;
  double velocity_variance_ = 0;
  double heading_variance_ = 0;
  bool was_surprised_ = false;
  double last_report_ = 0;
  bool was_wild_ = false;
};

}  // namespace searoom
