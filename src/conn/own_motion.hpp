#pragma once

#include "geometry/plane.hpp"
#include "searoom/conn.hpp"

namespace searoom::conning {

/// Estimates what the boat's instruments do not measure: her rate of turn, her set, and how she answers the helm.
class OwnMotion {
 public:
  OwnMotion(const Vessel& vessel, std::optional<double> helm_lag);

  /// `ordered` is the course over ground that she has been asked for since the last fix.
  void update(const Observation& fix, std::optional<double> ordered);

  [[nodiscard]] double time() const { return last_.time_s; }
  [[nodiscard]] Vec2 position() const { return last_.position_m; }
  [[nodiscard]] double speed() const { return norm(last_.velocity_mps); }
  /// Smoothed over a few lengths of her run.
  [[nodiscard]] double usual_speed() const { return usual_speed_; }
  /// Over ground. With too little way on for that to mean anything, her heading.
  [[nodiscard]] double course() const { return course_; }
  [[nodiscard]] double turn_rate() const { return turn_rate_; }
  /// How long her course trails a steadily turning order.
  [[nodiscard]] double lag() const;

  /// The heading on which she makes a course good.
  [[nodiscard]] double heading_for(double course) const;

 private:
  [[nodiscard]] bool has_way() const;
  void learn_set(double elapsed);
  void learn_lag(double ordered, double turned, double elapsed);

  double length_;
  double full_speed_;
  double first_lag_;
  Observation last_;
  std::optional<double> began_;
  double course_ = 0;
  double turn_rate_ = 0;
  double usual_speed_ = 0;
  Vec2 set_;  ///< The velocity that current and leeway give her.
  // Sums over her recent turns, whose ratio is the lag: of the course's error, and of the turn, each times the rate.
  double trailing_sum_ = 0;
  double turning_sum_ = 0;
};

}  // namespace searoom::conning
