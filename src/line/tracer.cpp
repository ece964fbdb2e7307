#include "line/tracer.hpp"

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

// Times and weights are the supply vessel's.

/// A window sees a whole turn. Its last part knows too little of what follows, and is solved again with the next.
constexpr double window_s = 170;
constexpr double kept_share = 0.55;
/// Per second and square metre. At the first, an error of 5 m costs as much as the thrust for full speed. A tight
/// cross-track limit raises it, up to what the helmsman uses.
constexpr double easy_weight = 0.01;
constexpr double strict_weight = 0.3;
/// An error of speed counts as the distance that it makes in this time, and one of heading, in radians, as this many
/// lengths. The latter keeps a ship that can go sideways from crabbing round her bends.
constexpr double speed_lag_s = 8;
constexpr double heading_lengths = 0.2;
/// She may be this much faster than the run, to make up what she has lost, but hardly faster than the leg allows.
constexpr double run_catching_up = 1.03;
constexpr double over_leg_limit = 1.01;
/// A ship that is faster than that may gain this much more before she slows.
constexpr double overshoot = 1.005;
/// A guess has at least the thrust for this share of full speed, since without thrust a thruster's angle does nothing.
constexpr double least_guessed_pace = 0.3;
constexpr ocp::Settings window_settings{
    .tolerance = 1e-3, .feasibility = 1e-7, .initial_barrier = 1e-2, .max_iterations = 80};
/// A window that fails mostly asks for more than she can do. Later tries start more gently, and the last asks for less.
constexpr double second_barrier = 0.3;
constexpr std::array later_weight_shares{1.0, 0.2};

/// A run is straight and steady while it keeps within this many lengths of a straight line, and its speed within this
/// share. She settles onto it from within ten times that.
constexpr double straight_within = 2e-3;
constexpr double settles_within = 10 * straight_within;
/// Samples of a straight run lie this far apart at least.
constexpr double straight_step_s = 2;

class Tracer {
 public:
  Tracer(ManoeuvreSolver& solver, const TimedState& start, const Run& run)
      : solver_(solver),
        vessel_(solver.vessel()),
        run_(run),
        length_(length_of(vessel_)),
        window_(window_s * manoeuvre_scale(vessel_)),
        steps_(static_cast<std::size_t>(std::ceil(window_ / integration_step(vessel_)))),
        trace_{{start}, {start.time_s}} {}

  Trace follow(double until) {
    while (run_time() < until && !solver_.meter().is_stopped()) {
      const std::optional<Trajectory> straight = straight_run(until);
      const std::optional<Trajectory> part = straight ? straight : next_window();
      if (!part) break;
      const double before = run_time();
      keep(*part, until);
      if (run_time() <= before) break;  // She is making no way along the run.
    }
    return std::move(trace_);
  }

 private:
  [[nodiscard]] const TimedState& now() const { return trace_.trajectory.back(); }
  [[nodiscard]] double run_time() const { return trace_.run_times.back(); }

  /// The time at which the run is abreast of a position, which lies a little ahead of where it was at `after`.
  [[nodiscard]] double abreast_of(Vec2 position, double after) const {
    const std::vector<Fix>& fixes = run_.fixes();
    const auto beyond = [&](std::size_t k) { return dot(position - fixes[k].position, fixes[k].bow); };
    std::size_t k = run_.step_at(after);
    while (k + 1 < fixes.size() && beyond(k + 1) >= 0) ++k;
    const double made = std::max(0.0, beyond(k));
    const double first = norm(fixes[k].velocity);
    if (k + 1 == fixes.size()) return std::max(after, fixes[k].time + made / first);
    // Her speed changes evenly over a step.
    const double share = made / (made - beyond(k + 1));
    const double last = norm(fixes[k + 1].velocity);
    const double speed = std::sqrt(std::lerp(square(first), square(last), share));
    const double elapsed =
        share > 0 ? share * (fixes[k + 1].time - fixes[k].time) * (first + last) / (first + speed) : 0;
    return std::max(after, fixes[k].time + elapsed);
  }

  /// Adds a part that begins at the present state, as far as `until` on the run.
  void keep(const Trajectory& part, double until) {
    Trajectory kept{part.front()};
    for (std::size_t k = 1; k < part.size() && run_time() < until; ++k) {
      const double before = run_time();
      const double after = abreast_of(part[k].state.position_m, before);
      trace_.run_times.push_back(std::min(after, until));
      // A step that ends beyond is cut, unless that would leave next to nothing of it.
      const double share = after > until ? std::max(0.1, (until - before) / (after - before)) : 1;
      const double time = std::lerp(part[k - 1].time_s, part[k].time_s, share);
      kept.push_back(share < 1 ? TimedState{time, state_at(vessel_, part, time)} : part[k]);
    }
    append(trace_.trajectory, kept);
  }

  /// For how long the run goes on as a ship in this steady state would, from `from` on.
  [[nodiscard]] double steady_for(const State& state, double from, double within) const {
    const Vec2 bow = direction(state.heading_rad);
    const std::vector<Fix>& fixes = run_.fixes();
    for (std::size_t k = run_.step_at(from) + 1; k < fixes.size(); ++k) {
      const bool is_off = std::abs(cross(bow, fixes[k].position - state.position_m)) > within * length_ ||
                          std::abs(dot(bow, fixes[k].velocity) - state.surge_mps) > within * state.surge_mps;
      if (is_off) return fixes[k - 1].time - from;
    }
    return infinity;
  }

  /// None unless she is steady on a straight part of the run, which needs no solver.
  [[nodiscard]] std::optional<Trajectory> straight_run(double until) const {
    constexpr double rounding = 1e-9;
    const State& state = now().state;
    if (std::abs(state.yaw_rate_radps) > rounding || state.surge_mps <= 0 || state.surge_mps > vessel_.max_speed_mps)
      return std::nullopt;
    if (magnitude(acceleration(vessel_, state)) > rounding * full_acceleration(vessel_) * 1e3) return std::nullopt;
    // She needs the last window to prepare for what follows.
    const double duration = std::min(steady_for(state, run_time(), settles_within) - kept_share * window_,
                                     until - run_time() + straight_step_s);
    if (duration < straight_step_s) return std::nullopt;
    return hold(state, duration, std::max(straight_step_s, integration_step(vessel_)));
  }

  [[nodiscard]] Manoeuvre window_problem() const {
    const double scale = length_scale(vessel_);
    const double lag = speed_lag_s * manoeuvre_scale(vessel_);
    const double step = window_ / static_cast<double>(steps_);
    const double start_speed = speed_of(now().state);
    const State cruising = unwrapped(steady_state(vessel_, {}, 0, vessel_.max_speed_mps), now().state);
    Manoeuvre problem{.step = {step, step}};
    for (std::size_t k = 0; k <= steps_; ++k) {
      const double elapsed = step * static_cast<double>(k);
      State aim = run_.state_at(run_time() + elapsed);
      aim.heading_rad =
          unwrap(aim.heading_rad, k > 0 ? problem.aims.back().state.heading_rad : now().state.heading_rad);
      const Run::Step& there = run_.steps()[run_.step_at(run_time() + elapsed)];
      const double weight = std::clamp(square(scale / there.cross_track), easy_weight, strict_weight) / square(scale);
      problem.aims.push_back({aim, weight, weight * square(heading_lengths * length_), weight * square(lag)});
      // She cannot slow at once, so a speed that she has already stays allowed for the kept part.
      const double allowed = std::max(
          std::min(run_catching_up * aim.surge_mps, std::max(over_leg_limit * there.speed_limit, aim.surge_mps)),
          k < steps_ / 2 ? overshoot * start_speed : 0);
      problem.limits.push_back({std::min(std::max(allowed, least_guessed_pace * vessel_.max_speed_mps),
                                         speed_allowance * vessel_.max_speed_mps)});

      aim.thruster_angle_rad = cruising.thruster_angle_rad;
      const double pace = std::max(least_guessed_pace, aim.surge_mps / vessel_.max_speed_mps);
      for (std::size_t j = 0; j < max_thrusters; ++j) aim.thruster_speed_rps[j] = pace * cruising.thruster_speed_rps[j];
      problem.guess.push_back({now().time_s + elapsed, aim});
    }
    problem.guess.front() = now();
    return problem;
  }

  std::optional<Trajectory> next_window() {
    Manoeuvre problem = window_problem();
    Solution solution = solver_.solve(problem, window_settings);
    ocp::Settings settings = window_settings;
    settings.initial_barrier = second_barrier;
    settings.max_iterations *= 2;
    for (const double share : later_weight_shares) {
      if (solution.solved() || solver_.meter().is_stopped()) break;
      for (Aim& aim : problem.aims) {
        for (double* weight : {&aim.position, &aim.heading, &aim.velocity}) *weight *= share;
      }
      solution = solver_.solve(problem, settings);
    }
    if (!solution.solved()) return std::nullopt;
    if (auto settled = settled_from(solution.trajectory)) return settled;
    solution.trajectory.resize(static_cast<std::size_t>(kept_share * static_cast<double>(steps_)) + 1);
    return std::move(solution.trajectory);
  }

  /// If the window ends nearly steady on a straight part that goes on, the same but ending exactly so.
  std::optional<Trajectory> settled_from(const Trajectory& window) {
    constexpr double time_slack = 0.02;  // A ship at her top speed can make up no distance, so the time is left free.
    const State& end = window.back().state;
    const double then = abreast_of(end.position_m, run_time());
    const State aim = run_.state_at(then);
    // The course to a point well ahead is surer than that of one step.
    const double course =
        unwrap(bearing_of(run_.state_at(then + 2 * window_).position_m - aim.position_m), end.heading_rad);
    const State steady =
        unwrapped(steady_state(vessel_, aim.position_m, course, std::min(aim.surge_mps, vessel_.max_speed_mps)), end);
    const double middle = (run_time() + then) / 2;
    const bool settles = distance(end.position_m, aim.position_m) < settles_within * length_ &&
                         steady_for(steady, middle, settles_within) > then - middle + 2 * window_;
    if (!settles) return std::nullopt;
    const double step = window_ / static_cast<double>(steps_);
    Manoeuvre problem{.guess = window, .step = {step, (1 + time_slack) * step}, .time_weight = 0};
    problem.guess.back().state = steady;
    Solution solution = solver_.solve(problem, window_settings);
    if (!solution.solved()) return std::nullopt;
    // With no aims she may have cut a bend that the first half of the window held.
    for (std::size_t k = 0; k < window.size(); ++k) {
      const State& was = window[k].state;
      const double off = cross(direction(was.heading_rad), solution.trajectory[k].state.position_m - was.position_m);
      if (std::abs(off) > settles_within * length_) return std::nullopt;
    }
    solution.trajectory.back().state = steady;
    return std::move(solution.trajectory);
  }

  ManoeuvreSolver& solver_;
  const Vessel& vessel_;
  const Run& run_;
  double length_;
  double window_;
  std::size_t steps_;  ///< In a window.
  Trace trace_;
};

}  // namespace

Trace trace(ManoeuvreSolver& solver, const TimedState& start, const Run& run, double until) {
  return Tracer(solver, start, run).follow(until);
}

}  // namespace searoom
