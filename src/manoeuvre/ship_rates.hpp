#pragma once

#include <array>
#include <vector>

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/running_cost.hpp"
#include "ocp/lanes.hpp"

namespace searoom {

/// The model of vessel/dynamics.hpp in calm water, with its first and second derivatives, at four states at once.
///
/// The inputs are heading, surge, sway, yaw rate and then the channels. The outputs are the rates of north, east,
/// heading, surge, sway and yaw rate.
template <std::size_t Channels>
class ShipRates {
  using Lanes = ocp::Lanes;

 public:
  static constexpr std::size_t inputs = 4 + Channels;
  static constexpr std::size_t outputs = 6;
  using Input = std::array<Lanes, inputs>;
  using Output = std::array<Lanes, outputs>;
  using Jacobian = std::array<Input, outputs>;
  using Hessian = std::array<Input, inputs>;
  using Triple = std::array<Lanes, 3>;

  /// x mag(x), in which both thrust and damping are written, and mag(x) itself.
  struct SignedSquare {
    Lanes x, mag, ratio;

    SEAROOM_INLINE static SignedSquare of(const Lanes& x, double epsilon) {
      const Lanes mag = sqrt(x * x + epsilon * epsilon);
      return {x, mag, x / mag};
    }
    [[nodiscard]] SEAROOM_INLINE Lanes value() const { return x * mag; }
    [[nodiscard]] SEAROOM_INLINE Lanes slope() const { return mag + x * ratio; }
    [[nodiscard]] SEAROOM_INLINE Lanes curvature() const { return ratio * (3 - ratio * ratio); }
  };

  /// The water at one thruster.
  struct Flow {
    Lanes sin, cos, u, v, speed, along, across, loss;
    SignedSquare spin;
  };

  /// The rates at one input, with what their derivatives reuse.
  struct Point {
    Output rates;
    ocp::SineCosine heading;
    SignedSquare u, v, r;
    std::array<Flow, max_thrusters> flow;
  };

  ShipRates(const Vessel& vessel, const std::vector<Channel>& channels) : vessel_(vessel) {
    for (const Thruster& thruster : vessel.thrusters) units_.push_back({thruster, trim_angle(thruster)});
    for (std::size_t c = 0; c < channels.size(); ++c) {
      Unit& unit = units_[channels[c].thruster];
      (channels[c].is_angle ? unit.angle : unit.speed) = 4 + c;
    }
    const double determinant = vessel.inertia.sway * vessel.inertia.yaw - square(vessel.sway_yaw_inertia);
    mobility_ = {1 / vessel.inertia.surge, vessel.inertia.yaw / determinant, vessel.inertia.sway / determinant};
    coupling_ = -vessel.sway_yaw_inertia / determinant;
  }

  /// Fills in all but the heading and the first three rates, which do not depend on the water.
  SEAROOM_INLINE void accelerations(const Input& input, Point& point) const {
    const Lanes &u = input[1], &v = input[2], &r = input[3];
    point.u = SignedSquare::of(u, smoothing::speed_mps);
    point.v = SignedSquare::of(v, smoothing::speed_mps);
    point.r = SignedSquare::of(r, smoothing::yaw_rate_radps);
    const Axes &d = vessel_.linear_damping, &q = vessel_.quadratic_damping;
    const double m11 = vessel_.inertia.surge;
    const Lanes momentum = vessel_.inertia.sway * v + vessel_.sway_yaw_inertia * r;
    Triple force{momentum * r - d.surge * u - q.surge * point.u.value(),
                 -m11 * u * r - d.sway * v - q.sway * point.v.value(),
                 (m11 * v - momentum) * u - d.yaw * r - q.yaw * point.r.value()};
    for (std::size_t j = 0; j < units_.size(); ++j) {
      const Unit& unit = units_[j];
      const auto [lx, ly] = unit.thruster.position_m;
      Flow& flow = point.flow[j];
      const auto axis = ocp::sine_cosine(unit.angle != none ? input[unit.angle] : Lanes(unit.fixed_angle));
      flow.sin = axis.sin;
      flow.cos = axis.cos;
      flow.u = u - ly * r;
      flow.v = v + lx * r;
      flow.speed = sqrt(flow.u * flow.u + flow.v * flow.v + square(smoothing::speed_mps));
      flow.along = flow.u * axis.cos + flow.v * axis.sin;
      flow.across = flow.v * axis.cos - flow.u * axis.sin;
      flow.spin = SignedSquare::of(unit.speed != none ? input[unit.speed] : Lanes(0), smoothing::propeller_rps);
      flow.loss = unit.thruster.inflow_loss * (flow.spin.mag - smoothing::propeller_rps);
      const Lanes push = unit.thruster.thrust * flow.spin.value() - flow.loss * flow.along;
      const Lanes side = -unit.thruster.lift * flow.speed * flow.across;
      const Lanes x = push * axis.cos - side * axis.sin;
      const Lanes y = push * axis.sin + side * axis.cos;
      force = {force[0] + x, force[1] + y, force[2] + lx * y - ly * x};
    }
    const Triple rate = accelerate(force);
    for (std::size_t o = 0; o < 3; ++o) point.rates[3 + o] = rate[o];
  }

  SEAROOM_INLINE void differentiate(const Point& point, Jacobian& jacobian) const {
    const Lanes &u = point.u.x, &v = point.v.x, &r = point.r.x;
    const Axes &d = vessel_.linear_damping, &q = vessel_.quadratic_damping;
    const double m11 = vessel_.inertia.surge, m22 = vessel_.inertia.sway, m23 = vessel_.sway_yaw_inertia;
    std::array<Triple, inputs> force{};
    force[1] = {-d.surge - q.surge * point.u.slope(), -m11 * r, (m11 - m22) * v - m23 * r};
    force[2] = {m22 * r, -d.sway - q.sway * point.v.slope(), (m11 - m22) * u};
    force[3] = {m22 * v + 2 * m23 * r, -m11 * u, -m23 * u - d.yaw - q.yaw * point.r.slope()};
    for (std::size_t j = 0; j < units_.size(); ++j) {
      const Unit& unit = units_[j];
      const Flow& flow = point.flow[j];
      const Vec2 at = unit.thruster.position_m;
      const Local x = gradient(unit.thruster, flow, flow.cos, -flow.sin);
      const Local y = gradient(unit.thruster, flow, flow.sin, flow.cos);
      add_force(force[1], at, x[0], y[0]);
      add_force(force[2], at, x[1], y[1]);
      add_force(force[3], at, at.x * x[1] - at.y * x[0], at.x * y[1] - at.y * y[0]);
      if (unit.angle != none) add_force(force[unit.angle], at, x[2], y[2]);
      if (unit.speed != none) add_force(force[unit.speed], at, x[3], y[3]);
    }
    for (std::size_t i = 0; i < inputs; ++i) {
      const Triple rate = accelerate(force[i]);
      for (std::size_t o = 0; o < 3; ++o) {
        jacobian[o][i] = 0;
        jacobian[3 + o][i] = rate[o];
      }
    }
    const auto& [sin, cos] = point.heading;
    jacobian[0][0] = -point.rates[1];
    jacobian[0][1] = jacobian[1][2] = cos;
    jacobian[0][2] = -sin;
    jacobian[1][0] = point.rates[0];
    jacobian[1][1] = sin;
    jacobian[2][3] = 1;
  }

  /// The Hessian of weights . rates.
  SEAROOM_INLINE void curvature(const Point& point, const Output& weights, Hessian& h) const {
    h = {};
    const auto& [sin, cos] = point.heading;
    h[0][0] = -(weights[0] * point.rates[0] + weights[1] * point.rates[1]);
    h[1][0] = weights[1] * cos - weights[0] * sin;
    h[2][0] = -(weights[0] * cos + weights[1] * sin);
    // The inertia matrix is symmetric, so the forces' weights follow from the rates' by the same product.
    const Triple w = accelerate({weights[3], weights[4], weights[5]});
    const Axes& q = vessel_.quadratic_damping;
    const double m11 = vessel_.inertia.surge, m22 = vessel_.inertia.sway, m23 = vessel_.sway_yaw_inertia;
    h[1][1] = -q.surge * w[0] * point.u.curvature();
    h[2][2] = -q.sway * w[1] * point.v.curvature();
    h[3][3] = 2 * m23 * w[0] - q.yaw * w[2] * point.r.curvature();
    h[2][1] = (m11 - m22) * w[2];
    h[3][1] = -m11 * w[1] - m23 * w[2];
    h[3][2] = m22 * w[0];
    for (std::size_t j = 0; j < units_.size(); ++j) add_curvature(units_[j], point.flow[j], w, h);
    for (std::size_t i = 0; i < inputs; ++i) {
      for (std::size_t k = 0; k < i; ++k) h[k][i] = h[i][k];
    }
  }

  [[nodiscard]] SEAROOM_INLINE Triple accelerate(const Triple& force) const {
    return {mobility_.surge * force[0], mobility_.sway * force[1] + coupling_ * force[2],
            mobility_.yaw * force[2] + coupling_ * force[1]};
  }

 private:
  using Local = std::array<Lanes, 4>;  ///< By the flow ahead, the flow to starboard, the angle and the speed.
  static constexpr std::size_t none = 0;

  struct Unit {
    Thruster thruster;
    double fixed_angle = 0;
    std::size_t angle = none;  ///< Index among the inputs.
    std::size_t speed = none;
  };

  SEAROOM_INLINE static void add_force(Triple& sum, Vec2 at, const Lanes& x, const Lanes& y) {
    sum = {sum[0] + x, sum[1] + y, sum[2] + at.x * y - at.y * x};
  }

  /// The gradient of the force's component along a fixed direction, which is (p, q) in the thruster's own frame.
  SEAROOM_INLINE static Local gradient(const Thruster& thruster, const Flow& f, const Lanes& p, const Lanes& q) {
    const Lanes lift = thruster.lift * f.speed;
    const Lanes growth = thruster.lift * f.across * q / f.speed;
    return {lift * f.sin * q - f.loss * f.cos * p - growth * f.u, -lift * f.cos * q - f.loss * f.sin * p - growth * f.v,
            thruster.thrust * f.spin.value() * q + (lift - f.loss) * (f.across * p + f.along * q),
            (thruster.thrust * f.spin.slope() - thruster.inflow_loss * f.spin.ratio * f.along) * p};
  }

  /// Adds one thruster's part to the lower triangle.
  SEAROOM_INLINE static void add_curvature(const Unit& unit, const Flow& f, const Triple& w, Hessian& h) {
    const Thruster& thruster = unit.thruster;
    const double lx = thruster.position_m.x, ly = thruster.position_m.y;
    const Lanes wx = w[0] - ly * w[2], wy = w[1] + lx * w[2];
    const Lanes p = wx * f.cos + wy * f.sin, q = wy * f.cos - wx * f.sin;
    const Lanes inverse = 1 / f.speed, du = f.u * inverse, dv = f.v * inverse;
    const Lanes side = f.across * q, side_u = -f.sin * q, side_v = f.cos * q, twist = f.across * p + f.along * q;
    const Lanes uu = -thruster.lift * ((1 - du * du) * inverse * side + 2 * du * side_u);
    const Lanes uv = -thruster.lift * (du * side_v + dv * side_u - du * dv * inverse * side);
    const Lanes vv = -thruster.lift * ((1 - dv * dv) * inverse * side + 2 * dv * side_v);
    const Lanes ru = lx * uv - ly * uu, rv = lx * vv - ly * uv;
    h[1][1] += uu;
    h[2][1] += uv;
    h[2][2] += vv;
    h[3][1] += ru;
    h[3][2] += rv;
    h[3][3] += lx * rv - ly * ru;
    const Lanes net = thruster.lift * f.speed - f.loss;
    const Lanes loss_slope = thruster.inflow_loss * f.spin.ratio;
    if (unit.angle != none) {
      Input& row = h[unit.angle];
      row[1] = net * (f.cos * q - f.sin * p) + thruster.lift * du * twist;
      row[2] = net * (f.cos * p + f.sin * q) + thruster.lift * dv * twist;
      row[3] = lx * row[2] - ly * row[1];
      row[unit.angle] = 2 * net * (side - f.along * p) - thruster.thrust * f.spin.value() * p;
    }
    if (unit.speed != none) {
      Input& row = h[unit.speed];
      row[1] = -loss_slope * f.cos * p;
      row[2] = -loss_slope * f.sin * p;
      row[3] = lx * row[2] - ly * row[1];
      // A thruster's angle comes before its speed among the channels.
      if (unit.angle != none) row[unit.angle] = thruster.thrust * f.spin.slope() * q - loss_slope * twist;
      row[unit.speed] = p * (thruster.thrust * f.spin.curvature() -
                             thruster.inflow_loss * (1 - f.spin.ratio * f.spin.ratio) / f.spin.mag * f.along);
    }
  }

  Vessel vessel_;
  std::vector<Unit> units_;
  Axes mobility_;  ///< The diagonal of the inverse inertia matrix.
  double coupling_ = 0;
};

}  // namespace searoom
