#include "manoeuvre/transition.hpp"

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "world/corridor.hpp"

namespace searoom {
namespace {

double smooth_step(double x) { return x * x * (3 - 2 * x); }
double bump(double x) { return 4 * x * (1 - x); }

std::size_t steps_for(const Vessel& vessel, double duration) {
  return static_cast<std::size_t>(std::clamp(std::ceil(duration / integration_step(vessel)), 8.0, 400.0));
}

State end_state(const Vessel& vessel, const Transition& transition) {
  State end = steady_state(vessel, {}, transition.heading, transition.speed);
  for (std::size_t j = 0; j < vessel.thrusters.size(); ++j) {
    if (vessel.thrusters[j].angle_range) continue;
    end.thruster_angle_rad[j] = unwrap(end.thruster_angle_rad[j], transition.from.thruster_angle_rad[j]);
  }
  return end;
}

/// Moves the end to where the transition wants it, spreading the move over the whole trajectory.
void bend_to_end(const Transition& transition, Trajectory& guess) {
  const Vec2 end = guess.back().state.position_m;
  const Vec2 move{transition.north.value_or(end.x) - end.x, transition.east.value_or(end.y) - end.y};
  const double duration = duration_of(guess);
  for (auto& [time, state] : guess) {
    const double share = time / duration;
    state.position_m = state.position_m + smooth_step(share) * move;
    const Vec2 drift = to_body((1.5 * bump(share) / duration) * move, direction(state.heading_rad));
    state.surge_mps += drift.x;
    state.sway_mps += drift.y;
  }
}

/// A rough duration, in the supply vessel's seconds, from its own manoeuvres.
double guess_duration(const Vessel& vessel, const Transition& transition) {
  const State& from = transition.from;
  const double full = vessel.max_speed_mps;
  const double pace = (speed_of(from) + transition.speed) / (2 * full);
  const double turn = (120 - 40 * pace) * std::sqrt(std::abs(transition.heading - from.heading_rad) / (pi / 2));
  const double change = 100 * std::sqrt(std::abs(transition.speed - from.surge_mps) / full);
  const Vec2 move{transition.north.value_or(from.position_m.x) - from.position_m.x,
                  transition.east.value_or(from.position_m.y) - from.position_m.y};
  const double shift = pace > 0.1 && transition.north ? 0 : 50 * std::cbrt(norm(move) / length_scale(vessel));
  const double settle = 30 * std::sqrt(std::abs(from.yaw_rate_radps) * time_scale(vessel) / (0.3 * degree));
  return std::max({30.0, turn, change, shift}) / std::min(1.15, std::pow(transition.time_weight, 0.25)) + settle;
}

/// A smooth motion between the ends. Zero thrust is a singular point of the model, where angles have no effect, so
/// every thruster is given some speed in the direction in which it will probably have to push.
Trajectory make_guess(const ManoeuvreSolver& solver, const Transition& transition, int variant) {
  const Vessel& vessel = solver.vessel();
  const State& from = transition.from;
  const State end = end_state(vessel, transition);
  const double duration =
      std::max(guess_duration(vessel, transition) * manoeuvre_scale(vessel) * (variant < 2 ? 1.0 : 1.7),
               1.2 * transition.least_duration);
  const std::size_t steps = steps_for(vessel, duration);
  const double turn = end.heading_rad - from.heading_rad;
  Trajectory guess{{0, from}};
  for (std::size_t k = 1; k <= steps; ++k) {
    const double share = static_cast<double>(k) / static_cast<double>(steps);
    State state = blend(from, end, smooth_step(share));
    state.yaw_rate_radps += 1.5 * bump(share) * turn / duration;
    const TimedState& before = guess.back();
    state.position_m = before.state.position_m +
                       (share * duration - before.time_s) * lerp(velocity_of(before.state), velocity_of(state), 0.5);
    guess.push_back({share * duration, state});
  }
  bend_to_end(transition, guess);

  const State middle = guess[steps / 2].state;
  const double slowness = 1 - std::min(1.0, 2 * std::abs(middle.surge_mps) / vessel.max_speed_mps);
  const double sign = (variant % 2 == 0) == (middle.surge_mps >= 0 && end.surge_mps >= from.surge_mps - 0.01) ? 1 : -1;
  for (const Channel& channel : solver.channels()) {
    const Thruster& thruster = vessel.thrusters[channel.thruster];
    const double sideways = middle.sway_mps + thruster.position_m.x * middle.yaw_rate_radps;
    const double side = std::tanh(100 * sideways / vessel.max_speed_mps);
    const double across = std::sin(trim_angle(thruster));
    const double nudge = channel.is_angle ? sign * side * (0.2 + 0.8 * slowness)
                                          : 0.15 * channel.most * (across * side + (1 - std::abs(across)) * sign);
    for (std::size_t k = 1; k < steps; ++k) {
      double& setting = channel.of(guess[k].state);
      setting = std::clamp(setting + bump(guess[k].time_s / duration) * nudge, channel.least, channel.most);
    }
  }
  return guess;
}

/// A ship that starts above her top speed, or is about to pass it, needs a moment to come down to it.
std::vector<NodeLimits> speed_limits(const Vessel& vessel, const Transition& transition, std::size_t steps) {
  const State& from = transition.from;
  const double limit = std::min(vessel.max_speed_mps, std::max(transition.top_speed, 1.02 * speed_of(from)));
  const Axes rate = acceleration(vessel, from, transition.conditions);
  const double gain = (rate.surge * from.surge_mps + rate.sway * from.sway_mps) / limit;
  const double peak = speed_of(from) + 3 * integration_step(vessel) * std::max(0.0, gain);
  std::vector<NodeLimits> limits(steps + 1, {limit});
  for (std::size_t k = 0; k <= steps && peak > limit * (1 + 1e-6); ++k) {
    limits[k].speed = std::max(limit, peak * (1.002 - 3e-4 * static_cast<double>(k)));
  }
  return limits;
}

std::optional<Trajectory> solve_from(ManoeuvreSolver& solver, const Transition& transition, Trajectory guess,
                                     double longest_step, const Diligence& diligence, double barrier) {
  const double step = integration_step(solver.vessel());
  const std::size_t steps = guess.size() - 1;
  Manoeuvre manoeuvre{
      .guess = std::move(guess),
      .free_end = {.north = !transition.north, .east = !transition.east},
      .step = {std::max(0.1 * step, transition.least_duration / static_cast<double>(steps)), longest_step * step},
      .time_weight = transition.time_weight,
      .limits = speed_limits(solver.vessel(), transition, steps),
      .max_slack = transition.max_slack,
      .slack_weight = transition.slack_weight,
      .conditions = transition.conditions};
  const Convex hull = hull_of(solver.vessel());
  for (std::size_t k = 1; k <= steps; ++k) {
    for (const HalfPlane& plane : transition.water) {
      for (const Vec2 corner : hull) manoeuvre.walls.push_back({k, plane, corner, 0, 1});
    }
  }
  Solution solution = solver.solve(
      manoeuvre, {diligence.optimality, diligence.feasibility, barrier, diligence.max_iterations, diligence.deadline});
  if (!solution.solved()) return std::nullopt;
  return std::move(solution.trajectory);
}

/// Steps up to this many times the integration step still follow the model well.
constexpr double longest_sound_step = 1.3;

}  // namespace

std::optional<Trajectory> refine_transition(ManoeuvreSolver& solver, const Transition& transition,
                                            const Trajectory& nearby, const Diligence& diligence) {
  const Vessel& vessel = solver.vessel();
  Trajectory guess = resample(vessel, nearby, 0, end_time(nearby), steps_for(vessel, end_time(nearby)));
  const State first = guess.front().state;
  const State last = guess.back().state;
  const State end = end_state(vessel, transition);
  const double duration = duration_of(guess);
  for (auto& [time, state] : guess) {
    // Adds a share of the difference at each end: 2 (state + wanted) / 2 - had.
    const double share = smooth_step(time / duration);
    const Vec2 position = state.position_m;
    state = blend(blend(first, last, share), blend(state, blend(transition.from, end, share), 0.5), 2);
    state.position_m = position;
  }
  guess.front().state = transition.from;
  bend_to_end(transition, guess);
  return solve_from(solver, transition, std::move(guess), longest_sound_step, diligence, 1e-2);
}

std::optional<Trajectory> solve_transition(ManoeuvreSolver& solver, const Transition& transition,
                                           const Diligence& diligence) {
  const double sound_step = longest_sound_step * integration_step(solver.vessel());
  const auto price = [&](const Trajectory& trajectory) {
    return solver.cost(trajectory) + (transition.time_weight - 1) * duration_of(trajectory);
  };
  std::optional<Trajectory> best;
  for (int variant = 0; variant < (best ? diligence.guesses : std::max(diligence.guesses, diligence.max_guesses));
       ++variant) {
    auto found = solve_from(solver, transition, make_guess(solver, transition, variant), 3, diligence, 0.1);
    if (found && (*found)[1].time_s > sound_step) found = refine_transition(solver, transition, *found, diligence);
    if (found && (!best || price(*found) < price(*best))) best = std::move(found);
  }
  return best;
}

void keep_off_shore(Transition& transition, const LandCheck& land, double margin) {
  const Fix start = fix_of({0, transition.from});
  const Clearance& clearance = land.clearance();
  const double comfortable = std::max(clearance.safe_distance, 2 * margin);
  const double reach = (speed_of(transition.from) + transition.speed > 0 ? 4 : 1.5) * land.hull().radius();
  const Convex hull = land.hull().placed(start.position, start.bow);
  for (const auto& side : grow_corridor(land.shore(), hull, reach, 5).sides) {
    transition.water.push_back({side.plane.normal, side.plane.offset - comfortable});
  }
  transition.max_slack = comfortable - 1.3 * margin;
  transition.slack_weight = clearance.weight;
}

}  // namespace searoom
