#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "model/channel.hpp"
#include "model/equations.hpp"
#include "model/jet.hpp"
#include "ocp/lanes.hpp"

namespace searoom {

/// The rates of the ship's motion with their derivatives, at four states at once. It knows no force: all come from
/// the Equations. It is compiled once, for any number of channels.
class ShipRates {
  using Lanes = ocp::Lanes;

 public:
  /// The inputs are heading, surge, sway and yaw rate, and then the channels.
  static constexpr std::size_t motion = 4;
  static constexpr std::size_t max_inputs = motion + 2 * max_thrusters;
  using Input = std::span<const Lanes>;
  /// The outputs are the rates of north, east, heading, surge, sway and yaw rate.
  static constexpr std::size_t outputs = 6;
  using Output = std::array<Lanes, outputs>;

  /// The velocity north or east. It depends on the first three inputs, and is linear in surge and sway.
  using Velocity = decltype(jet::variable<2>(Lanes()) * sine_cosine(jet::variable<1>(Lanes())).cos +
                            jet::variable<3>(Lanes()) * sine_cosine(jet::variable<1>(Lanes())).sin);
  using Load = AxesOf<Lanes, Lanes, Lanes>;

  /// The rates at one input, and their derivatives. Input i is variable i + 1 of the jets.
  struct Expansion {
    Output rates;
    std::array<Velocity, 2> velocity;
    std::array<std::array<Lanes, max_inputs>, 3> acceleration_slopes;   ///< Of the last three rates, by each input.
    std::array<Load, jet::place<std::size_t>(max_inputs + 1, 0)> load;  ///< Every part of the total load.
  };

  /// Keeps a reference to the vessel.
  ShipRates(const Vessel& vessel, const std::vector<Channel>& channels, const Conditions& conditions);

  void evaluate(Input input, Output& rates) const;
  void expand(Input input, Expansion& expansion) const;

  /// The Hessian of weights . rates.
  template <std::size_t Inputs>
  SEAROOM_INLINE void curvature(const Expansion& at, const Output& weights,
                                std::array<std::array<Lanes, Inputs>, Inputs>& hessian) const {
    // The inertia matrix is symmetric, so the product that turns loads into rates also turns weights of the rates
    // into weights of the loads.
    const Load w = equations_.acceleration(Load{weights[3], weights[4], weights[5]});
    for (std::size_t i = 0; i < Inputs; ++i) {
      for (std::size_t k = 0; k <= i; ++k) {
        const Load& load = at.load[jet::place(i + 1, k + 1)];
        hessian[i][k] = hessian[k][i] = w.surge * load.surge + w.sway * load.sway + w.yaw * load.yaw;
      }
    }
    jet::for_each_part(at.velocity[0], [&]<int I, int K>(jet::Part<I, K>, const Lanes& north) SEAROOM_INLINE_LAMBDA {
      if constexpr (K > 0) {
        hessian[I - 1][K - 1] += weights[0] * north + weights[1] * at.velocity[1].template part<I, K>();
        hessian[K - 1][I - 1] = hessian[I - 1][K - 1];
      }
    });
  }

 private:
  /// Where a thruster's angle or speed comes from: an input, or a constant if the thruster cannot change it.
  struct Setting {
    bool is_input = false;
    std::size_t input = 0;
    double fixed = 0;

    [[nodiscard]] SEAROOM_INLINE Lanes in(Input values) const { return is_input ? values[input] : Lanes(fixed); }
  };
  struct ValueSum;
  struct JetSum;

  Equations equations_;
  std::array<Setting, max_thrusters> angles_;
  std::array<Setting, max_thrusters> speeds_;
};

}  // namespace searoom
