#include "improve/helmsman.hpp"

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

constexpr double look_ahead_s = 72;
constexpr double most_steps = 400;
/// The ship may be this much faster than the course, to make up what she has lost.
constexpr double catching_up = 1.03;

double size_of(const Vessel& vessel) { return std::max(length_scale(vessel), 0.15); }

/// The same settings, as far as the thrusters can follow them.
Trajectory within_limits(const std::vector<Channel>& channels, Trajectory orders) {
  for (std::size_t k = 1; k < orders.size(); ++k) {
    for (const Channel& channel : channels) {
      const double before = channel.of(orders[k - 1].state);
      const double most = 1.001 * channel.max_rate * (orders[k].time_s - orders[k - 1].time_s);
      double& setting = channel.of(orders[k].state);
      const double wanted = std::isfinite(setting) ? std::clamp(setting, channel.least, channel.most) : before;
      setting = std::clamp(wanted, before - most, before + most);
    }
  }
  return orders;
}

double error_of(const Trajectory& sailed, const Trajectory& track) {
  double sum = 0;
  for (std::size_t k = 0; k < std::min(sailed.size(), track.size()); ++k)
    sum += distance(sailed[k].state.position_m, track[k].state.position_m);
  return sum;
}

}  // namespace

Trajectory Helmsman::window(const Orders& orders) const {
  const Vessel& vessel = solver_.vessel();
  const Trajectory& course = orders.course.trajectory;
  const double step = integration_step(vessel);
  double duration = std::max(look_ahead_s * manoeuvre_scale(vessel), std::min(3 * orders.interval, most_steps * step));
  // A ship at rest lies on. One that ends under way has nowhere known to go.
  const bool lies_on = speed_of(course.back().state) < 1e-3 * vessel.max_speed_mps;
  if (!lies_on) duration = std::clamp(duration_of(course), step / 100, duration);
  const auto steps = static_cast<std::size_t>(std::max(2.0, std::ceil(duration / step - 1e-6)));
  return resample(vessel, course, start_time(course), start_time(course) + duration, steps);
}

std::vector<Aim> Helmsman::aims_along(const Trajectory& window, const Orders& orders) const {
  const Vessel& vessel = solver_.vessel();
  const double arm = length_of(vessel) / 2;
  const double unit = (orders.is_urgent ? 4 : 1) / square(size_of(vessel));
  const double lag = 8 * manoeuvre_scale(vessel);
  const double end = end_time(orders.course.trajectory);
  std::vector<Aim> aims;
  for (const auto& [time, state] : window) {
    const double slowness = 1 / (1 + square(state.surge_mps / (0.03 * vessel.max_speed_mps)));
    const double nearness = orders.holds_heading ? std::clamp(1 - (end - time) / (3 * lag), 0.0, 1.0) : 0;
    const bool lies_free = !orders.holds_heading && time >= end;
    const double firmness = lies_free ? 1e-3 : std::max(0.3 * slowness, nearness);
    aims.push_back({state, unit * (0.3 + firmness), unit * firmness * square(arm), unit * firmness * square(lag) / 4,
                    unit * (0.02 + firmness / 4) * square(lag * arm)});
  }
  // The last node stands for all that follows it.
  Aim& last = aims.back();
  last.position *= 4;
  last.velocity = std::max(last.velocity, unit * square(lag) / 10);
  return aims;
}

// Zero thrust is a singular point of the model, where angles have no effect, so a cold start gives idle thrusters some.
Trajectory Helmsman::guess_for(const TimedState& own, const Trajectory& window, bool is_warm) const {
  Trajectory guess = window;
  const double duration = duration_of(window);
  for (auto& [time, state] : guess) {
    if (is_warm) {
      const double known = std::min(time, end_time(last_));
      const State before = unwrapped(state_at(solver_.vessel(), last_, known), own.state);
      const Vec2 position = known < time ? state.position_m : before.position_m;
      state = before;
      state.position_m = position;
    } else {
      const double share = std::min(1.0, 3 * (time - own.time_s) / duration);
      const Vec2 position = state.position_m + (1 - share) * (own.state.position_m - window.front().state.position_m);
      state = blend(own.state, state, share);
      state.position_m = position;
      for (const Channel& channel : solver_.channels()) {
        double& setting = channel.of(state);
        if (channel.is_angle) {
          setting = std::clamp(channel.of(own.state) + 0.2 * share, channel.least, channel.most);
        } else if (std::abs(setting) < 0.15 * share * channel.most) {
          setting = std::copysign(0.15 * share * channel.most, setting);
        }
      }
    }
  }
  // Angles run on from node to node, however far they turn in all.
  guess.front().state = own.state;
  for (std::size_t k = 1; k < guess.size(); ++k) guess[k].state = unwrapped(guess[k].state, guess[k - 1].state);
  return guess;
}

Trajectory Helmsman::steer(const TimedState& own, const Conditions& conditions, const Orders& orders,
                           const Surroundings& surroundings, const ocp::Deadline& deadline) {
  const Vessel& vessel = solver_.vessel();
  const Trajectory track = window(orders);
  Manoeuvre problem = tracking_problem(track, surroundings);
  const double step = duration_of(track) / static_cast<double>(track.size() - 1);
  problem.step = {step, step};
  problem.conditions = conditions;
  problem.aims = aims_along(track, orders);
  problem.slack_weight = 10 / square(size_of(vessel));
  // A ship that is too fast already gets the time to slow down.
  const double pace = speed_of(own.state) + 0.005 * vessel.max_speed_mps;
  for (std::size_t k = 0; k < track.size(); ++k) {
    const double limit = std::min(vessel.max_speed_mps, orders.course.speed_limit_at(track[k].time_s));
    const double slowing = std::max(0.0, (track[k].time_s - own.time_s) / manoeuvre_scale(vessel) - 16) / 400;
    problem.limits[k].speed =
        std::max(catching_up * std::max(limit, speed_of(track[k].state)), pace - slowing * vessel.max_speed_mps);
  }

  const bool has_last = !last_.empty() && end_time(last_) > own.time_s;
  Trajectory best;
  double least = infinity;
  for (const bool is_warm : {true, false}) {
    if (is_warm && !has_last) continue;
    problem.guess = guess_for(own, track, is_warm);
    Solution solution = solver_.solve(
        problem,
        {.tolerance = 1e-3, .feasibility = 1e-5, .initial_barrier = is_warm ? 1e-3 : 0.1, .max_iterations = 40});
    if (solution.solved()) return last_ = std::move(solution.trajectory);
    // An unfinished solution still gives thruster settings, and the next cycle goes on from it.
    Trajectory sailed = sail_by(vessel, conditions, own, within_limits(solver_.channels(), solution.trajectory));
    const double error = error_of(sailed, track);
    if (best.empty() || error < least) {
      least = error;
      best = std::move(sailed);
    }
    if (ocp::has_passed(deadline)) break;
    // The weather may be too strong for the speed to be kept.
    for (NodeLimits& limits : problem.limits) limits.speed += 0.1 * vessel.max_speed_mps;
  }
  return last_ = std::move(best);
}

Trajectory Helmsman::rejoined(Trajectory head, const Trajectory& course) const {
  const Vessel& vessel = solver_.vessel();
  if (end_time(course) <= end_time(head) + integration_step(vessel) / 100) return head;
  Trajectory tail = slice(vessel, course, end_time(head), infinity);
  const State joint = tail.front().state;
  const State reached = unwrapped(head.back().state, joint);
  const double span = std::min(duration_of(head), duration_of(tail));
  for (auto& [time, state] : tail) {
    const double left = 1 - (time - end_time(head)) / span;
    if (left <= 0) break;
    // Adds a share of the step: 2 (state + wanted) / 2 - joint.
    state = blend(joint, blend(state, blend(joint, reached, left), 0.5), 2);
  }
  append(head, within_limits(solver_.channels(), std::move(tail)));
  return head;
}

}  // namespace searoom
