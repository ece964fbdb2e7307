#pragma once

#include "geometry/plane.hpp"
#include "searoom/traffic.hpp"

namespace searoom {

/// A Kalman filter for one ship at constant velocity, which lets go of its past when she manoeuvres.
///
/// What it shows is a straight line that stays as it is until the estimate has clearly left it, so that noise moves no
/// prediction, and so no plan.
class TrackFilter {
 public:
  TrackFilter(const TargetState& first, const TargetErrors& errors);

  /// A report that is no newer than the last changes nothing.
  void update(const TargetState& report, const TargetErrors& given);

  /// On the line, at the time of the last report.
  [[nodiscard]] const TargetState& state() const { return shown_; }
  [[nodiscard]] TargetErrors errors() const;

 private:
  void restart(const TargetState& report, const TargetErrors& errors);
  void predict(double time);
  void correct(const TargetState& report, const TargetErrors& errors);
  /// Whether no ship could have got there, and the report before was not as wild.
  bool is_wild(const TargetState& report, const TargetErrors& errors);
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
