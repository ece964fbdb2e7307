#pragma once

#include <array>
#include <optional>

#include "model/conditions.hpp"
#include "searoom/options.hpp"
#include "searoom/trajectory.hpp"

namespace searoom {

/// An extended Kalman filter for own ship's motion and for what her model and the weather report leave out: mass,
/// drag, a current, and a steady push on each axis.
class Estimator {
 public:
  /// Keeps a reference to the vessel.
  Estimator(const Vessel& vessel, const OwnErrors& errors);

  void set_weather(const Weather& weather);
  [[nodiscard]] const Weather& reported() const { return reported_; }

  /// The best estimate of the state, which is the measurement itself if that has no errors. `orders` is the reference
  /// that the thrusters followed since the last call; it may be empty.
  State update(const TimedState& measured, const Trajectory& orders);

  /// After this long without a measurement there is nothing left to predict from.
  [[nodiscard]] double memory() const;

  [[nodiscard]] Conditions conditions() const { return conditions_at(estimate_); }
  /// Whether the ship cannot be taken to follow her calm model. Once true it stays so.
  [[nodiscard]] bool is_disturbed() const { return is_disturbed_; }

 private:
  /// North, east, heading, surge, sway, yaw rate; mass, drag; current north and east; the push on each axis.
  static constexpr int size = 13;
  static constexpr int motion = 6;
  using Values = std::array<double, size>;

  [[nodiscard]] Conditions conditions_at(const Values& values) const;
  [[nodiscard]] Trajectory thrusters_until(const TimedState& measured, const Trajectory& orders) const;
  void predict(const Trajectory& thrusters);
  /// False if the measurement is too far from the prediction to be explained by any force.
  bool correct(const State& measured);
  void restart(const State& measured);

  const Vessel& vessel_;
  bool is_exact_;
  std::array<double, motion> errors_{};
  Values prior_{};   ///< The standard deviation of each value at the start,
  Values wander_{};  ///< and by how much it grows in the square root of a second.
  Weather reported_;
  std::optional<TimedState> last_;
  Values estimate_{};
  std::array<double, std::size_t{size} * size> covariance_{};
  bool is_disturbed_;
};

}  // namespace searoom
