#pragma once

#include "manoeuvre/weather_rates.hpp"

namespace searoom {

/// One Runge-Kutta step of the ship with exact derivatives, for four stages at once.
///
/// The arguments are heading, surge, sway, yaw rate, the channels, the step's duration and each channel's change over
/// the step. The results are the changes of north, east, heading, surge, sway and yaw rate. Only the first four
/// arguments reach the inner points through the dynamics, which is what keeps the products below small.
template <std::size_t Channels>
class ShootingStep {
  using Lanes = ocp::Lanes;
  using Rates = WeatherRates<Channels>;

 public:
  static constexpr std::size_t duration = Rates::inputs;
  static constexpr std::size_t arguments = duration + 1 + Channels;
  using Arguments = std::array<Lanes, arguments>;
  using Results = typename Rates::Output;
  using Jacobian = std::array<Arguments, Rates::outputs>;
  using Hessian = std::array<Arguments, arguments>;

  explicit ShootingStep(const Rates& rates) : rates_(rates) {}

  SEAROOM_INLINE void evaluate(const Arguments& z, Results& change) {
    step_ = z[duration];
    change = {};
    typename Rates::Input input;
    for (std::size_t p = 0; p < points; ++p) {
      for (std::size_t i = 0; i < motion; ++i) {
        input[i] = p == 0 ? z[i] : z[i] + share[p] * step_ * point_[p - 1].rates[2 + i];
      }
      for (std::size_t i = motion; i < Rates::inputs; ++i) input[i] = z[i] + share[p] * z[i + to_change];
      rates_.evaluate(input, point_[p]);
      for (std::size_t o = 0; o < Rates::outputs; ++o) change[o] += weight[p] * step_ * point_[p].rates[o];
    }
  }

  /// At the arguments last evaluated.
  SEAROOM_INLINE void differentiate(Jacobian& jacobian) {
    jacobian = {};
    sensitivity_[0] = {};
    for (std::size_t i = 0; i < motion; ++i) sensitivity_[0][i][i] = 1;
    for (std::size_t p = 0; p < points; ++p) {
      rates_.differentiate(point_[p], slope_[p]);
      for (std::size_t o = 0; o < Rates::outputs; ++o) {
        Arguments row;
        chain(p, slope_[p][o], row);
        for (Lanes& entry : row) entry = entry * step_;
        row[duration] += point_[p].rates[o];
        for (std::size_t a = 0; a < arguments; ++a) jacobian[o][a] += weight[p] * row[a];
        if (o < 2 || p + 1 == points) continue;
        Arguments& next = sensitivity_[p + 1][o - 2];
        for (std::size_t a = 0; a < arguments; ++a) next[a] = share[p + 1] * row[a];
        next[o - 2] += 1;
      }
    }
  }

  /// The lower triangle of the Hessian of multipliers . change, at the arguments last differentiated: the model's own
  /// curvature at each inner point, weighted by that point's adjoint.
  SEAROOM_INLINE void curvature(const Results& multipliers, Hessian& hessian) const {
    hessian = {};
    typename Rates::Input pull{};
    for (std::size_t p = points; p-- > 0;) {
      Results adjoint;
      for (std::size_t o = 0; o < Rates::outputs; ++o) {
        adjoint[o] = weight[p] * multipliers[o];
        if (o >= 2 && p + 1 < points) adjoint[o] += share[p + 1] * step_ * pull[o - 2];
      }
      pull = {};
      for (std::size_t o = 0; o < Rates::outputs; ++o) {
        for (std::size_t i = 0; i < Rates::inputs; ++i) pull[i] += adjoint[o] * slope_[p][o][i];
        adjoint[o] = adjoint[o] * step_;
      }
      typename Rates::Hessian local;
      rates_.curvature(point_[p], slope_[p], adjoint, local);
      add_chained(p, local, hessian);

      Arguments with_duration;
      chain(p, pull, with_duration);
      for (std::size_t a = 0; a <= duration; ++a) hessian[duration][a] += with_duration[a];
      for (std::size_t a = duration; a < arguments; ++a) hessian[a][duration] += with_duration[a];
    }
  }

 private:
  static constexpr std::size_t points = 4;
  static constexpr std::size_t motion = 4;
  static constexpr std::size_t to_change = Channels + 1;  ///< From a channel's index to that of its change.
  static constexpr std::array<double, points> share{0, 0.5, 0.5, 1};
  static constexpr std::array<double, points> weight{1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

  /// A gradient by the inputs at an inner point, as a gradient by the arguments.
  SEAROOM_INLINE void chain(std::size_t p, const typename Rates::Input& by_input, Arguments& result) const {
    const auto& s = sensitivity_[p];
    for (std::size_t a = 0; a < arguments; ++a) {
      result[a] = by_input[0] * s[0][a] + by_input[1] * s[1][a] + by_input[2] * s[2][a] + by_input[3] * s[3][a];
    }
    for (std::size_t i = motion; i < Rates::inputs; ++i) {
      result[i] += by_input[i];
      result[i + to_change] += share[p] * by_input[i];
    }
  }

  SEAROOM_INLINE void add_chained(std::size_t p, const typename Rates::Hessian& local, Hessian& hessian) const {
    std::array<Arguments, Rates::inputs> half;
    for (std::size_t i = 0; i < Rates::inputs; ++i) chain(p, local[i], half[i]);
    const auto& s = sensitivity_[p];
    for (std::size_t a = 0; a < arguments; ++a) {
      for (std::size_t b = 0; b <= a; ++b) {
        hessian[a][b] += s[0][a] * half[0][b] + s[1][a] * half[1][b] + s[2][a] * half[2][b] + s[3][a] * half[3][b];
      }
    }
    for (std::size_t i = motion; i < Rates::inputs; ++i) {
      for (std::size_t b = 0; b <= i; ++b) hessian[i][b] += half[i][b];
      for (std::size_t b = 0; b <= i + to_change; ++b) hessian[i + to_change][b] += share[p] * half[i][b];
    }
  }

  const Rates& rates_;
  Lanes step_;
  std::array<typename Rates::Point, points> point_;
  std::array<typename Rates::Jacobian, points> slope_;
  std::array<std::array<Arguments, motion>, points> sensitivity_;  ///< Of each inner point's motion.
};

}  // namespace searoom
