#pragma once

#include "manoeuvre/ship_rates.hpp"
#include "model/runge_kutta.hpp"

namespace searoom {

/// One Runge-Kutta step of the ship with exact derivatives, for four stages at once.
///
/// The arguments are heading, surge, sway, yaw rate, the channels, the step's duration and each channel's change over
/// the step. The results are the changes of north, east, heading, surge, sway and yaw rate.
///
/// The chain rule is applied here with matrices rather than by jets, since they stay small: at a Runge-Kutta point the
/// channels are linear in the arguments, and only the four inputs of the motion depend on earlier points.
template <std::size_t Channels>
class ShootingStep {
  using Lanes = ocp::Lanes;
  static constexpr std::size_t motion = ShipRates::motion;
  static constexpr std::size_t inputs = motion + Channels;
  static constexpr std::size_t outputs = ShipRates::outputs;

 public:
  static constexpr std::size_t duration = inputs;
  static constexpr std::size_t arguments = duration + 1 + Channels;
  using Arguments = std::array<Lanes, arguments>;
  using Results = ShipRates::Output;
  using Jacobian = std::array<Arguments, outputs>;
  using Hessian = std::array<Arguments, arguments>;

  explicit ShootingStep(const ShipRates& rates) : rates_(rates) {}

  SEAROOM_INLINE void evaluate(const Arguments& z, Results& change) const {
    change = {};
    Results rates{};
    for (std::size_t p = 0; p < points; ++p) {
      rates_.evaluate(input_at(p, z, rates), rates);
      for (std::size_t o = 0; o < outputs; ++o) change[o] += weight[p] * z[duration] * rates[o];
    }
  }

  SEAROOM_INLINE void differentiate(const Arguments& z, Jacobian& jacobian) {
    step_ = z[duration];
    jacobian = {};
    sensitivity_[0] = {};
    for (std::size_t i = 0; i < motion; ++i) sensitivity_[0][i][i] = 1;
    const Results at_start{};
    for (std::size_t p = 0; p < points; ++p) {
      rates_.expand(input_at(p, z, p == 0 ? at_start : point_[p - 1].rates), point_[p]);
      const auto& s = sensitivity_[p];
      Arguments slope;
      for (std::size_t o = 0; o < position; ++o) {
        const ShipRates::Velocity& velocity = point_[p].velocity[o];
        const Lanes g0 = velocity.part<1>(), g1 = velocity.part<2>(), g2 = velocity.part<3>();
        for (std::size_t a = 0; a < arguments; ++a) slope[a] = g0 * s[0][a] + g1 * s[1][a] + g2 * s[2][a];
        add_slope(p, o, slope, jacobian);
      }
      add_slope(p, position, s[yaw_rate], jacobian);
      for (std::size_t o = position + 1; o < outputs; ++o) {
        chain(p, point_[p].acceleration_slopes[o - position - 1], slope);
        add_slope(p, o, slope, jacobian);
      }
    }
  }

  /// The lower triangle of the Hessian of multipliers . change, at the arguments last differentiated. It goes backwards
  /// through the points, and weights the curvature of each point's rates by their effect on that product: the adjoint.
  SEAROOM_INLINE void curvature(const Results& multipliers, Hessian& hessian) const {
    for (std::size_t a = 0; a < arguments; ++a) {
      for (std::size_t b = 0; b <= a; ++b) hessian[a][b] = 0;
    }
    Input gradient{};
    for (std::size_t p = points; p-- > 0;) {
      Results adjoint;
      for (std::size_t o = 0; o < outputs; ++o) {
        adjoint[o] = weight[p] * multipliers[o];
        if (o >= position && p + 1 < points) adjoint[o] += share[p + 1] * step_ * gradient[o - position];
      }
      gradient = gradient_of(point_[p], adjoint);
      for (Lanes& entry : adjoint) entry = entry * step_;
      std::array<Input, inputs> local;
      rates_.curvature(point_[p], adjoint, local);
      add_chained(p, local, hessian);

      Arguments with_duration;
      chain(p, gradient, with_duration);
      for (std::size_t a = 0; a <= duration; ++a) hessian[duration][a] += with_duration[a];
      for (std::size_t a = duration; a < arguments; ++a) hessian[a][duration] += with_duration[a];
    }
  }

 private:
  using Input = std::array<Lanes, inputs>;
  static constexpr std::size_t points = runge_kutta::points;
  static constexpr auto share = runge_kutta::share;
  static constexpr auto weight = runge_kutta::weight;
  static constexpr std::size_t position = outputs - motion;  ///< North and east: outputs on which no rate depends.
  static constexpr std::size_t yaw_rate = 3;                 ///< Its index among the inputs.
  static constexpr std::size_t to_change = Channels + 1;     ///< From a channel's index to that of its change.

  /// The input at point p, given the rates at the point before it.
  SEAROOM_INLINE static Input input_at(std::size_t p, const Arguments& z, const Results& before) {
    Input input;
    for (std::size_t i = 0; i < motion; ++i) input[i] = z[i] + share[p] * z[duration] * before[position + i];
    for (std::size_t i = motion; i < inputs; ++i) input[i] = z[i] + share[p] * z[i + to_change];
    return input;
  }

  /// The gradient of weights . rates by a point's inputs.
  SEAROOM_INLINE static Input gradient_of(const ShipRates::Expansion& at, const Results& weights) {
    const auto& slopes = at.acceleration_slopes;
    const auto& [north, east] = at.velocity;
    Input result;
    for (std::size_t i = 0; i < inputs; ++i) {
      result[i] = weights[3] * slopes[0][i] + weights[4] * slopes[1][i] + weights[5] * slopes[2][i];
    }
    result[0] += weights[0] * north.part<1>() + weights[1] * east.part<1>();
    result[1] += weights[0] * north.part<2>() + weights[1] * east.part<2>();
    result[2] += weights[0] * north.part<3>() + weights[1] * east.part<3>();
    result[yaw_rate] += weights[position];
    return result;
  }

  /// Passes the slope of rate o at point p, by the arguments, on to the results and to the next point.
  SEAROOM_INLINE void add_slope(std::size_t p, std::size_t o, const Arguments& slope, Jacobian& jacobian) {
    const Lanes& rate = point_[p].rates[o];
    const Lanes in_result = weight[p] * step_;
    for (std::size_t a = 0; a < arguments; ++a) jacobian[o][a] += in_result * slope[a];
    jacobian[o][duration] += weight[p] * rate;
    if (o < position || p + 1 == points) return;
    Arguments& next = sensitivity_[p + 1][o - position];
    const Lanes in_next = share[p + 1] * step_;
    for (std::size_t a = 0; a < arguments; ++a) next[a] = in_next * slope[a];
    next[duration] += share[p + 1] * rate;
    next[o - position] += 1;
  }

  /// Turns a gradient by the inputs at point p into a gradient by the arguments.
  template <class Gradient>
  SEAROOM_INLINE void chain(std::size_t p, const Gradient& by_input, Arguments& result) const {
    if (p == 0) {  // The inputs are the first arguments themselves.
      for (std::size_t a = 0; a < arguments; ++a) result[a] = a < inputs ? by_input[a] : Lanes(0);
      return;
    }
    const auto& s = sensitivity_[p];
    const Lanes g0 = by_input[0], g1 = by_input[1], g2 = by_input[2], g3 = by_input[3];
    for (std::size_t a = 0; a < arguments; ++a) result[a] = g0 * s[0][a] + g1 * s[1][a] + g2 * s[2][a] + g3 * s[3][a];
    for (std::size_t i = motion; i < inputs; ++i) {
      result[i] += by_input[i];
      result[i + to_change] += share[p] * by_input[i];
    }
  }

  /// Adds a Hessian by the inputs at point p to the Hessian by the arguments.
  SEAROOM_INLINE void add_chained(std::size_t p, const std::array<Input, inputs>& local, Hessian& hessian) const {
    if (p == 0) {
      for (std::size_t i = 0; i < inputs; ++i) {
        for (std::size_t k = 0; k <= i; ++k) hessian[i][k] += local[i][k];
      }
      return;
    }
    std::array<Arguments, inputs> half;
    for (std::size_t i = 0; i < inputs; ++i) chain(p, local[i], half[i]);
    const auto& s = sensitivity_[p];
    for (std::size_t a = 0; a < arguments; ++a) {
      const Lanes s0 = s[0][a], s1 = s[1][a], s2 = s[2][a], s3 = s[3][a];
      for (std::size_t b = 0; b <= a; ++b) {
        hessian[a][b] = hessian[a][b] + s0 * half[0][b] + s1 * half[1][b] + s2 * half[2][b] + s3 * half[3][b];
      }
    }
    for (std::size_t i = motion; i < inputs; ++i) {
      for (std::size_t b = 0; b <= i; ++b) hessian[i][b] += half[i][b];
      for (std::size_t b = 0; b <= i + to_change; ++b) hessian[i + to_change][b] += share[p] * half[i][b];
    }
  }

  const ShipRates& rates_;
  Lanes step_;
  std::array<ShipRates::Expansion, points> point_;
  /// The derivatives of each point's motion by the arguments.
  std::array<std::array<Arguments, motion>, points> sensitivity_;
};

}  // namespace searoom
