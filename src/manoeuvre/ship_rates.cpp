#include "manoeuvre/ship_rates.hpp"

#include <algorithm>

#include "model/particulars.hpp"

namespace searoom {

/// Sums the values of the loads.
struct ShipRates::ValueSum {
  const ShipRates& ship;
  Input input;
  Load total{0, 0, 0};

  [[nodiscard]] SEAROOM_INLINE Lanes angle(std::size_t thruster) const { return ship.angles_[thruster].in(input); }
  [[nodiscard]] SEAROOM_INLINE Lanes speed(std::size_t thruster) const { return ship.speeds_[thruster].in(input); }

  template <class AnyLoad>
  SEAROOM_INLINE void add(const AnyLoad& load, DrivenBy /*settings*/ = {}) {
    total = {total.surge + load.surge, total.sway + load.sway, total.yaw + load.yaw};
  }

  template <class Ground, class Current, class AddLoads>
  SEAROOM_INLINE static void in_current(const Ground& ground, const Current& current, const AddLoads& add_loads) {
    add_loads(relative_to(ground, current));
  }
};

/// Sums the loads with their derivatives. Each load is a jet in the motion and in at most one angle and one speed, so
/// its cost does not grow with the number of thrusters. Adding it moves those two variables to their inputs' places.
struct ShipRates::JetSum {
  /// The jets' variables. The first four are also rows of the total.
  enum Variable : std::uint8_t { none, heading, surge, sway, yaw_rate, local_angle, local_speed };

  const ShipRates& ship;
  Input input;
  std::span<Load> total;

  // A fixed setting has slope 0. Its derivatives are then zeros, which may be added at any place, without a branch.
  [[nodiscard]] SEAROOM_INLINE auto angle(std::size_t thruster) const {
    const Setting& setting = ship.angles_[thruster];
    return jet::variable<local_angle>(setting.in(input), setting.is_input ? 1 : 0);
  }
  [[nodiscard]] SEAROOM_INLINE auto speed(std::size_t thruster) const {
    const Setting& setting = ship.speeds_[thruster];
    return jet::variable<local_speed>(setting.in(input), setting.is_input ? 1 : 0);
  }

  template <class AnyLoad>
  SEAROOM_INLINE void add(const AnyLoad& load, DrivenBy settings = {}) const {
    const Rows rows{ship.angles_[settings.angle_of].input + 1, ship.speeds_[settings.speed_of].input + 1};
    add_axis<&Load::surge>(load.surge, rows);
    add_axis<&Load::sway>(load.sway, rows);
    add_axis<&Load::yaw>(load.yaw, rows);
  }

  /// The loads are differentiated with the current held still in the ship's frame, so that they have one variable less.
  template <class Ground, class Current, class AddLoads>
  SEAROOM_INLINE void in_current(const Ground& ground, const Current& current, const AddLoads& add_loads) const {
    add_loads(AxesOf{jet::variable<surge>(ground.surge.value() - current.x.value()),
                     jet::variable<sway>(ground.sway.value() - current.y.value()), ground.yaw});
    if (ship.equations_.has_current()) chain_to_heading(-current.x, -current.y);
  }

  [[nodiscard]] SEAROOM_INLINE Load& at(std::size_t i, std::size_t k) const {
    return total[jet::place(std::max(i, k), std::min(i, k))];
  }

 private:
  struct Rows {
    std::size_t angle;
    std::size_t speed;
  };

  template <Lanes Load::*Axis>
  SEAROOM_INLINE void add_axis(double constant, Rows /*rows*/) const {
    total[0].*Axis += constant;
  }

  template <Lanes Load::*Axis, jet::Pattern P>
  SEAROOM_INLINE void add_axis(const jet::Jet<Lanes, P>& load, Rows rows) const {
    Load* const sum = total.data();
    jet::for_each_part(load, [=]<int I, int K>(jet::Part<I, K>, const Lanes& part) SEAROOM_INLINE_LAMBDA {
      const std::size_t i = I == local_angle ? rows.angle : I == local_speed ? rows.speed : I;
      const std::size_t k = K == local_angle ? rows.angle : K == local_speed ? rows.speed : K;
      const bool is_swapped = I == local_speed && K == local_angle && i < k;
      sum[is_swapped ? jet::place(k, i) : jet::place(i, k)].*Axis += part;
    });
  }

  /// Gives the total its derivatives by the heading, when x and y, which depend on it, were added to surge and sway.
  template <class Shift>
  SEAROOM_INLINE void chain_to_heading(const Shift& x, const Shift& y) const {
    // Downwards, since the heading's own second derivative needs those by heading and surge, and heading and sway.
    for (std::size_t i = input.size() + 1; i-- > 0;) {
      at(i, heading) = mix(x.template part<heading>(), at(i, surge), y.template part<heading>(), at(i, sway));
    }
    const Load bent =
        mix(x.template part<heading, heading>(), at(surge, none), y.template part<heading, heading>(), at(sway, none));
    at(heading, heading) = mix(1, at(heading, heading), 1, bent);
  }

  SEAROOM_INLINE static Load mix(const Lanes& p, const Load& a, const Lanes& q, const Load& b) {
    return {p * a.surge + q * b.surge, p * a.sway + q * b.sway, p * a.yaw + q * b.yaw};
  }
};

ShipRates::ShipRates(const Vessel& vessel, const std::vector<Channel>& channels, const Conditions& conditions)
    : equations_(vessel, conditions) {
  for (std::size_t j = 0; j < vessel.thrusters.size(); ++j) angles_[j].fixed = trim_angle(vessel.thrusters[j]);
  for (std::size_t c = 0; c < channels.size(); ++c) {
    (channels[c].is_angle ? angles_ : speeds_)[channels[c].thruster] = {.is_input = true, .input = motion + c};
  }
}

void ShipRates::evaluate(Input input, Output& rates) const {
  ocp::run_vectorised([&] {
    const auto bow = sine_cosine(input[0]);
    const AxesOf ground{input[1], input[2], input[3]};
    ValueSum sum{*this, input};
    equations_.add_loads(bow, ground, sum);
    const auto velocity = out_of_frame(VectorOf{ground.surge, ground.sway}, bow);
    const Load rate = equations_.acceleration(sum.total);
    rates = {velocity.x, velocity.y, ground.yaw, rate.surge, rate.sway, rate.yaw};
  });
}

void ShipRates::expand(Input input, Expansion& expansion) const {
  ocp::run_vectorised([&] {
    const auto bow = sine_cosine(jet::variable<JetSum::heading>(input[0]));
    const AxesOf ground{jet::variable<JetSum::surge>(input[1]), jet::variable<JetSum::sway>(input[2]),
                        jet::variable<JetSum::yaw_rate>(input[3])};
    const JetSum sum{*this, input, std::span(expansion.load).first(jet::place<std::size_t>(input.size() + 1, 0))};
    for (Load& part : sum.total) part = {0, 0, 0};
    equations_.add_loads(bow, ground, sum);
    const auto velocity = out_of_frame(VectorOf{ground.surge, ground.sway}, bow);
    const Load rate = equations_.acceleration(sum.total[0]);
    expansion.rates = {velocity.x.value(), velocity.y.value(), input[3], rate.surge, rate.sway, rate.yaw};
    expansion.velocity = {velocity.x, velocity.y};
    for (std::size_t i = 0; i < input.size(); ++i) {
      const Load slope = equations_.acceleration(sum.at(i + 1, JetSum::none));
      expansion.acceleration_slopes[0][i] = slope.surge;
      expansion.acceleration_slopes[1][i] = slope.sway;
      expansion.acceleration_slopes[2][i] = slope.yaw;
    }
  });
}

}  // namespace searoom
