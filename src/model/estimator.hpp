#pragma once

#include <array>
#include <cstdint>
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

  /// The next update starts afresh, but for the conditions.
  void forget_motion() { last_.reset(); }

  /// The longest time between measurements that it predicts across. After a longer gap it starts afresh.
  [[nodiscard]] double memory() const;

  [[nodiscard]] Conditions conditions() const { return conditions_at(estimate_); }
  /// Whether there are measurement errors, weather, or forces that the model does not explain. Once true it stays so.
  [[nodiscard]] bool is_disturbed() const { return is_disturbed_; }

 private:
  /// The estimated values: the motion, which is measured, and then the Conditions, which are not.
  enum Index : std::uint8_t {
    north,
    east,
    heading,
    surge,
    sway,
    yaw_rate,
    mass,
    drag,
    current_north,
    current_east,
    push_surge,
    push_sway,
    push_yaw,
    size
  };
  static constexpr int motion = mass;  ///< How many are measured.
  using Values = std::array<double, size>;
  using Matrix = std::array<Values, size>;

  [[nodiscard]] Conditions conditions_at(const Values& values) const;
  [[nodiscard]] Trajectory thrusters_until(const TimedState& measured, const Trajectory& orders) const;
  void predict(const Trajectory& thrusters);
  /// False if the measurement is too far from the prediction to be explained by any force.
  bool correct(const State& measured);
  void restart(const State& measured);

  const Vessel& vessel_;
  bool is_exact_;
  std::array<double, motion> errors_{};  ///< The standard deviation of each measurement.
  Values prior_{};                       ///< The standard deviation of each of the conditions at the start.
  Values wander_{};                      ///< The process noise: the standard deviation gained in one second.
  Weather reported_;
  std::optional<TimedState> last_;
  Values estimate_{};
  Matrix covariance_{};
  bool is_disturbed_;
};

}  // namespace searoom
