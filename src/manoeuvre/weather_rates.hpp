#pragma once

#include "manoeuvre/ship_rates.hpp"

namespace searoom {

/// ShipRates in any conditions, with the same inputs and outputs. Surge and sway are over ground.
template <std::size_t Channels>
class WeatherRates {
  using Lanes = ocp::Lanes;
  using Calm = ShipRates<Channels>;

 public:
  static constexpr std::size_t inputs = Calm::inputs;
  static constexpr std::size_t outputs = Calm::outputs;
  using Input = typename Calm::Input;
  using Output = typename Calm::Output;
  using Jacobian = typename Calm::Jacobian;
  using Hessian = typename Calm::Hessian;

  /// A velocity in the ship's frame.
  struct Stream {
    Lanes x, y;
  };

  struct Point : Calm::Point {
    Stream current, wind;
    Stream air;  ///< The ship's velocity through the air.
    Lanes air_speed;
  };

  WeatherRates(const Vessel& vessel, const std::vector<Channel>& channels, const Conditions& conditions)
      : calm_(loaded(vessel, conditions), channels),
        conditions_(conditions),
        windage_(conditions.weather.wind_mps == Vec2{} ? Axes{} : wind_factors(vessel)),
        is_calm_(conditions.weather == Weather{} && conditions.push == Axes{}) {}

  SEAROOM_INLINE void evaluate(Input input, Point& point) const {
    const Lanes u = input[1], v = input[2];
    point.heading = ocp::sine_cosine(input[0]);
    if (!is_calm_) {
      point.current = aboard(conditions_.weather.current_mps, point);
      input[1] -= point.current.x;
      input[2] -= point.current.y;
    }
    calm_.accelerations(input, point);
    const auto& [sin, cos] = point.heading;
    point.rates[0] = u * cos - v * sin;
    point.rates[1] = u * sin + v * cos;
    point.rates[2] = input[3];
    if (is_calm_) return;
    point.wind = aboard(conditions_.weather.wind_mps, point);
    const auto [x, y] = point.air = {u - point.wind.x, v - point.wind.y};
    point.air_speed = sqrt(x * x + y * y + square(smoothing::speed_mps));
    const auto blown = calm_.accelerate(
        {-windage_.surge * point.air_speed * x, -windage_.sway * point.air_speed * y, -windage_.yaw * x * y});
    point.rates[3] += blown[0] + input[3] * point.current.y + conditions_.push.surge;
    point.rates[4] += blown[1] - input[3] * point.current.x + conditions_.push.sway;
    point.rates[5] += blown[2] + conditions_.push.yaw;
  }

  SEAROOM_INLINE void differentiate(const Point& point, Jacobian& jacobian) const {
    calm_.differentiate(point, jacobian);
    if (is_calm_) return;
    const auto& [x, y] = point.air;
    const Lanes& speed = point.air_speed;
    const Lanes xy = x * y / speed;
    const auto by_x =
        calm_.accelerate({-windage_.surge * (speed + x * x / speed), -windage_.sway * xy, -windage_.yaw * y});
    const auto by_y =
        calm_.accelerate({-windage_.surge * xy, -windage_.sway * (speed + y * y / speed), -windage_.yaw * x});
    for (std::size_t o = 0; o < 3; ++o) {
      Input& row = jacobian[3 + o];
      row[0] = point.current.x * row[2] - point.current.y * row[1] + point.wind.x * by_y[o] - point.wind.y * by_x[o];
      row[1] += by_x[o];
      row[2] += by_y[o];
    }
    jacobian[3][0] -= point.r.x * point.current.x;
    jacobian[4][0] -= point.r.x * point.current.y;
    jacobian[3][3] += point.current.y;
    jacobian[4][3] -= point.current.x;
  }

  /// The Hessian of weights . rates, given their Jacobian.
  SEAROOM_INLINE void curvature(const Point& point, const Jacobian& jacobian, const Output& weights, Hessian& h) const {
    calm_.curvature(point, weights, h);
    if (is_calm_) return;
    const auto w = calm_.accelerate({weights[3], weights[4], weights[5]});
    const Lanes p = -windage_.surge * w[0], q = -windage_.sway * w[1], s = -windage_.yaw * w[2];
    const auto& [x, y] = point.air;
    const Lanes& speed = point.air_speed;
    const Lanes dx = x / speed, dy = y / speed, m = p * dx + q * dy;
    const Stream air_slope{x * m + speed * p + s * y, y * m + speed * q + s * x};
    const Lanes xx = (1 - dx * dx) * m + 2 * dx * p, yy = (1 - dy * dy) * m + 2 * dy * q;
    const Lanes xy = dx * q + dy * p + s - dx * dy * m;
    Stream water_slope{-air_slope.x, -air_slope.y};
    for (std::size_t o = 3; o < outputs; ++o) {
      water_slope.x += weights[o] * jacobian[o][1];
      water_slope.y += weights[o] * jacobian[o][2];
    }

    // As the ship turns, her velocity through either stream changes by (-stream.y, stream.x).
    const Stream &c = point.current, &wind = point.wind;
    Input turned;
    for (std::size_t i = 1; i < inputs; ++i) turned[i] = c.x * h[i][2] - c.y * h[i][1];
    const Stream air_turned{wind.x * xy - wind.y * xx, wind.x * yy - wind.y * xy};
    h[0][0] += c.x * (turned[2] + water_slope.x) - c.y * (turned[1] - water_slope.y) +
               wind.x * (air_turned.y + air_slope.x) - wind.y * (air_turned.x - air_slope.y) +
               point.r.x * (weights[4] * c.x - weights[3] * c.y);
    turned[1] += air_turned.x;
    turned[2] += air_turned.y;
    turned[3] -= weights[3] * c.x + weights[4] * c.y;
    for (std::size_t i = 1; i < inputs; ++i) h[0][i] = h[i][0] = h[i][0] + turned[i];
    h[1][1] += xx;
    h[1][2] = h[2][1] = h[2][1] + xy;
    h[2][2] += yy;
  }

 private:
  static Vessel loaded(Vessel vessel, const Conditions& conditions) {
    vessel.inertia = conditions.mass * vessel.inertia;
    vessel.sway_yaw_inertia *= conditions.mass;
    vessel.linear_damping = conditions.drag * vessel.linear_damping;
    vessel.quadratic_damping = conditions.drag * vessel.quadratic_damping;
    return vessel;
  }

  SEAROOM_INLINE static Stream aboard(Vec2 stream, const Point& point) {
    const auto& [sin, cos] = point.heading;
    return {stream.x * cos + stream.y * sin, stream.y * cos - stream.x * sin};
  }

  Calm calm_;
  Conditions conditions_;
  Axes windage_;
  bool is_calm_;
};

}  // namespace searoom
