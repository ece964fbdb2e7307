#pragma once

#include <vector>

#include "manoeuvre/manoeuvre.hpp"
#include "manoeuvre/ship_rates.hpp"
#include "ocp/problem.hpp"

namespace searoom {

/// A Manoeuvre as a staged problem.
///
/// The states are north, east, heading, surge, sway, yaw rate, the channels, and the step's duration, which is the
/// same at every stage. The controls are each channel's change over the step, and the safety slack. Changes rather than
/// rates keep the thrusters' dynamics linear and their cost convex when the duration is free. Channels that the vessel
/// lacks stay at zero.
///
/// It is compiled for ocp::SmallShape and ocp::LargeShape, in ship_layout.cpp and ship_problem.cpp.
template <class S>
class ShipProblem final : public ocp::Problem<S> {
  using Base = ocp::Problem<S>;

 public:
  using Vectors = typename Base::Vectors;
  /// The states that are left after the six of the motion and the step.
  static constexpr std::size_t channel_count = S::states - ShipRates::outputs - 1;

  /// Keeps references to all three arguments.
  ShipProblem(const Vessel& vessel, const std::vector<Channel>& channels, const Manoeuvre& manoeuvre);

  [[nodiscard]] Vectors guess() const;
  [[nodiscard]] Trajectory trajectory(const Vectors& z) const;

  [[nodiscard]] const typename Base::Layout& layout() const override { return layout_; }
  void evaluate(const Vectors& z, typename Base::Values& values) const override;
  void differentiate(const Vectors& z, const typename Base::Multipliers* multipliers, double cost_factor,
                     typename Base::Derivatives& derivatives) const override;

 private:
  enum Index : std::uint8_t {
    north,
    east,
    heading,
    surge,
    sway,
    yaw_rate,
    setting,
    step = setting + channel_count,
    change,
    slack = change + channel_count,
  };
  using Vector = typename S::Vector;

  void set_scales();
  void set_bounds();
  void set_rows();
  void set_patterns();
  [[nodiscard]] Vector variables_of(const State& state) const {
    Vector z{state.position_m.x, state.position_m.y, state.heading_rad,
             state.surge_mps,    state.sway_mps,     state.yaw_rate_radps};
    for (std::size_t c = 0; c < channels_.size(); ++c) z[setting + c] = channels_[c].of(state);
    z[step] = guess_step_;
    return z;
  }
  [[nodiscard]] double stage_cost(const Vector& z, bool is_last) const;
  void differentiate_cost(const Vector& z, bool is_last, double factor, Vector& gradient,
                          typename S::Hessian* hessian) const;
  [[nodiscard]] Vector aim_weights(const Aim& aim) const;
  [[nodiscard]] double aims_cost(const Vectors& z) const;
  void differentiate_aims(const Vectors& z, double factor, bool with_hessian,
                          typename Base::Derivatives& derivatives) const;
  void differentiate_dynamics(const Vectors& z, const typename Base::Multipliers* multipliers,
                              typename Base::Derivatives& derivatives) const;
  void evaluate_rows(const Vectors& z, std::vector<double>& rows) const;
  void differentiate_rows(const Vectors& z, const typename Base::Multipliers* multipliers,
                          typename Base::Derivatives& derivatives) const;

  const Vessel& vessel_;
  const std::vector<Channel>& channels_;
  const Manoeuvre& manoeuvre_;
  ShipRates rates_;
  typename Base::Layout layout_;
  std::size_t last_;                  ///< The index of the last node.
  double guess_step_;                 ///< The guess's step.
  double cost_scale_;                 ///< Makes the cost of a stage alike for all ships.
  std::vector<double> speed_factor_;  ///< One over the speed limit squared, for each node.
  mutable std::vector<Vec2> bows_;    ///< Workspace: the heading of each node.
};

}  // namespace searoom
