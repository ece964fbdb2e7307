#include "model/dynamics.hpp"

#include "model/particulars.hpp"

namespace searoom {
namespace {

double mag(double x, double epsilon) { return std::sqrt(x * x + epsilon * epsilon); }

}  // namespace

Vec2 thruster_force(const Vessel& vessel, const State& state, std::size_t thruster) {
  const Thruster& unit = vessel.thrusters[thruster];
  const Vec2 axis = direction(state.thruster_angle_rad[thruster]);
  const Vec2 inflow{state.surge_mps - unit.position_m.y * state.yaw_rate_radps,
                    state.sway_mps + unit.position_m.x * state.yaw_rate_radps};
  const auto [along, across] = to_body(inflow, axis);
  const double n = state.thruster_speed_rps[thruster];
  const double spin = mag(n, smoothing::propeller_rps);
  const double push = unit.thrust * n * spin - unit.inflow_loss * (spin - smoothing::propeller_rps) * along;
  const double side = -unit.lift * mag(norm(inflow), smoothing::speed_mps) * across;
  return to_chart({push, side}, axis);
}

State through_water(State state, const Weather& weather) {
  if (weather.current_mps == Vec2{}) return state;
  const Vec2 current = to_body(weather.current_mps, direction(state.heading_rad));
  state.surge_mps -= current.x;
  state.sway_mps -= current.y;
  return state;
}

Axes wind_factors(const Vessel& vessel) {
  constexpr double air_density = 1.225;
  const auto [front, side, c] = windage_of(vessel);
  return air_density / 2 * Axes{c.surge * front, c.sway * side, 2 * c.yaw * side * length_of(vessel)};
}

Axes hull_force(const Vessel& vessel, const State& state, const Conditions& conditions) {
  const State afloat = through_water(state, conditions.weather);
  const double u = afloat.surge_mps;
  const double v = afloat.sway_mps;
  const double r = afloat.yaw_rate_radps;
  const auto [m11, m22, m33] = conditions.mass * vessel.inertia;
  const double m23 = conditions.mass * vessel.sway_yaw_inertia;
  const Axes d = conditions.drag * vessel.linear_damping;
  const Axes q = conditions.drag * vessel.quadratic_damping;
  const Axes& push = conditions.push;
  const Axes force =
      Axes{(m22 * v + m23 * r) * r - (d.surge + q.surge * mag(u, smoothing::speed_mps)) * u,
           -m11 * u * r - (d.sway + q.sway * mag(v, smoothing::speed_mps)) * v,
           -(m22 * v + m23 * r) * u + m11 * u * v - (d.yaw + q.yaw * mag(r, smoothing::yaw_rate_radps)) * r} +
      Axes{m11 * push.surge, m22 * push.sway + m23 * push.yaw, m23 * push.sway + m33 * push.yaw};
  if (conditions.weather.wind_mps == Vec2{}) return force;
  const Vec2 air =
      Vec2{state.surge_mps, state.sway_mps} - to_body(conditions.weather.wind_mps, direction(state.heading_rad));
  const double speed = mag(norm(air), smoothing::speed_mps);
  const Axes k = wind_factors(vessel);
  return force + Axes{-k.surge * speed * air.x, -k.sway * speed * air.y, -k.yaw * air.x * air.y};
}

Axes acceleration(const Vessel& vessel, const State& state, const Conditions& conditions) {
  const State afloat = through_water(state, conditions.weather);
  Axes force = hull_force(vessel, state, conditions);
  for (std::size_t j = 0; j < vessel.thrusters.size(); ++j) {
    const Vec2 part = thruster_force(vessel, afloat, j);
    force = force + Axes{part.x, part.y, cross(vessel.thrusters[j].position_m, part)};
  }
  const auto [m11, m22, m33] = conditions.mass * vessel.inertia;
  const double m23 = conditions.mass * vessel.sway_yaw_inertia;
  const double determinant = m22 * m33 - m23 * m23;
  // The current swings round in the ship's frame as she turns.
  const Vec2 current{state.surge_mps - afloat.surge_mps, state.sway_mps - afloat.sway_mps};
  return {force.surge / m11 + state.yaw_rate_radps * current.y,
          (m33 * force.sway - m23 * force.yaw) / determinant - state.yaw_rate_radps * current.x,
          (m22 * force.yaw - m23 * force.sway) / determinant};
}

State blend(const State& a, const State& b, double share) {
  const auto mix = [share](double from, double to) { return from + share * (to - from); };
  State result{lerp(a.position_m, b.position_m, share), mix(a.heading_rad, b.heading_rad),
               mix(a.surge_mps, b.surge_mps), mix(a.sway_mps, b.sway_mps), mix(a.yaw_rate_radps, b.yaw_rate_radps)};
  for (std::size_t j = 0; j < max_thrusters; ++j) {
    result.thruster_angle_rad[j] = mix(a.thruster_angle_rad[j], b.thruster_angle_rad[j]);
    result.thruster_speed_rps[j] = mix(a.thruster_speed_rps[j], b.thruster_speed_rps[j]);
  }
  return result;
}

State advance(const Vessel& vessel, const State& from, const State& settings, double duration,
              const Conditions& conditions) {
  State standing = from;
  standing.thruster_angle_rad = settings.thruster_angle_rad;
  standing.thruster_speed_rps = settings.thruster_speed_rps;
  State result = standing;
  State point = from;
  constexpr std::array<double, 4> weight{1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
  constexpr std::array<double, 4> next_share{0.5, 0.5, 1, 1};
  for (std::size_t stage = 0; stage < weight.size(); ++stage) {
    const Vec2 velocity = velocity_of(point);
    const double yaw_rate = point.yaw_rate_radps;
    const Axes rate = acceleration(vessel, point, conditions);
    const auto move = [&](State& state, double time) {
      state.position_m = state.position_m + time * velocity;
      state.heading_rad += time * yaw_rate;
      state.surge_mps += time * rate.surge;
      state.sway_mps += time * rate.sway;
      state.yaw_rate_radps += time * rate.yaw;
    };
    move(result, weight[stage] * duration);
    point = blend(from, standing, next_share[stage]);
    move(point, next_share[stage] * duration);
  }
  return result;
}

}  // namespace searoom
