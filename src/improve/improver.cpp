#include "improve/improver.hpp"

#include "model/particulars.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

/// With fewer steps than this left there is nothing to gain, and too little freedom to meet the end.
constexpr double least_steps = 10;
constexpr int cycles_between_refusals = 5;
constexpr int cycles_between_long = 25;

/// Of the propellers' speed, and so about two thirds of their force.
constexpr double share_with_reserve = 0.82;

void reserve_thrust(Manoeuvre& problem, const std::vector<Channel>& channels) {
  for (std::size_t k = 0; k < problem.limits.size(); ++k) {
    double used = 0;
    for (const Channel& channel : channels) {
      if (!channel.is_angle) used = std::max(used, std::abs(channel.of(problem.guess[k].state)) / channel.most);
    }
    problem.limits[k].propellers = std::clamp(used + 1e-3, share_with_reserve, 1.0);
  }
}

void fix_time(Manoeuvre& problem, double top_speed) {
  const double step = duration_of(problem.guess) / static_cast<double>(problem.guess.size() - 1);
  problem.step = {step, step};
  for (NodeLimits& limits : problem.limits) limits.speed = speed_allowance * std::min(limits.speed, top_speed);
}

}  // namespace

Improver::Improver(ManoeuvreSolver& solver, const Options& options)
    : solver_(solver),
      step_(options.improve.step_s.value_or(integration_step(solver.vessel()))),
      horizon_(options.improve.horizon_s.value_or(150 * manoeuvre_scale(solver.vessel()))),
      long_horizon_(options.improve.long_horizon_s.value_or(options.waters == Waters::confined ? 5 * horizon_ : 0)),
      fixed_time_(options.improve.fixed_time),
      is_open_water_(options.waters == Waters::open),
      hard_regions_(options.colregs.hard_regions) {}

std::optional<Manoeuvre> Improver::problem(const Course& course, const State& own, const Surroundings& surroundings,
                                           double horizon, bool is_time_free) const {
  const Trajectory& trajectory = course.trajectory;
  const double now = start_time(trajectory);
  const double duration = std::min(horizon, duration_of(trajectory));
  if (duration < least_steps * step_) return std::nullopt;
  const auto steps = static_cast<std::size_t>(std::ceil(duration / step_ - 1e-6));
  Trajectory warm_start = resample(solver_.vessel(), trajectory, now, now + duration, steps);
  warm_start.front().state = own;
  Manoeuvre problem = horizon_problem(std::move(warm_start), surroundings, course.land_margin,
                                      [&](double time) { return course.speed_limit_at(time); });
  if (duration == duration_of(trajectory)) problem.free_end = course.free_end;
  const double step = duration / static_cast<double>(steps);
  problem.step = {0.6 * step, 1.2 * step};
  const double top_speed = solver_.vessel().max_speed_mps;
  for (NodeLimits& limits : problem.limits) limits.speed = std::min(limits.speed, speed_allowance * top_speed);
  if (!is_time_free) fix_time(problem, top_speed);
  if (keeps_reserve_) reserve_thrust(problem, solver_.channels());
  return problem;
}

std::optional<Course> Improver::checked(const Course& course, double until, const Trajectory& head,
                                        const Surroundings& surroundings, bool must_gain) const {
  const Vessel& vessel = solver_.vessel();
  const double now = start_time(head);
  const auto cost_of = [&](const Trajectory& part, double margin) -> std::optional<double> {
    const std::vector<Fix> fixes = fixes_of(part);
    const auto near_land = surroundings.land.exact_cost({fixes}, margin);
    return near_land ? std::optional(*near_land + solver_.cost(part)) : std::nullopt;
  };
  const auto new_cost = cost_of(head, course.land_margin / 2);
  if (!new_cost || limit_use(vessel, solver_.channels(), head) > 1.005) return std::nullopt;

  Course result{head, course.marks, course.land_margin, course.free_end};
  append(result.trajectory, slice(vessel, course.trajectory, until, infinity));
  const double gain = until - end_time(head);
  for (Course::Mark& mark : result.marks) mark.time -= gain * std::min(1.0, (mark.time - now) / (until - now));
  if (!result.settle_marks()) return std::nullopt;

  // Half the margin stays unspent, or the course would creep up to the limits and the least change would break it.
  Conduct after = conduct_of(result.trajectory, surroundings, 0.5);
  Conduct before = conduct_of(course.trajectory, surroundings, 0.5);
  if (before.contact || before.breach > 0) {
    if (hard_regions_ && !before.contact && after.breach > before.breach) return std::nullopt;
    after = conduct_of(result.trajectory, surroundings, 0);
    before = conduct_of(course.trajectory, surroundings, 0);
  }
  if (after.contact || (hard_regions_ && after.breach > before.breach)) return std::nullopt;
  if (must_gain) {
    const double old_cost = cost_of(slice(vessel, course.trajectory, now, until), 0).value_or(infinity);
    if (*new_cost + after.cost + after.breach > old_cost + before.cost + before.breach) return std::nullopt;
  }
  return result;
}

std::optional<Improvement> Improver::improve(const Course& course, const State& own, const Surroundings& surroundings,
                                             bool must_gain, const ocp::Deadline& deadline) {
  // In open water a change of speed is a signal to the other ship (Rule 8(b)), and stays as the lattice made it.
  const bool is_watched =
      is_open_water_ && std::ranges::any_of(surroundings.encounters, [](const Encounter& encounter) {
        return encounter.meeting != Meeting::none;
      });
  const bool is_time_free = !fixed_time_ && !is_watched && fixed_cycles_ == 0;
  fixed_cycles_ = std::max(0, fixed_cycles_ - 1);
  const bool looks_far = must_gain && (is_new() || cycles_ % cycles_between_long == 0);
  ++cycles_;
  auto manoeuvre = problem(course, own, surroundings, std::max(horizon_, looks_far ? long_horizon_ : 0), is_time_free);
  if (!manoeuvre) return std::nullopt;
  const double until = end_time(manoeuvre->guess);
  ocp::Settings settings = solver_settings;
  settings.deadline = deadline;
  Improvement improvement{.has_converged = true, .course = std::nullopt};
  const auto attempt = [&] {
    const Solution solution = solver_.solve(*manoeuvre, settings);
    improvement.iterations += solution.outcome.iterations;
    improvement.has_converged = improvement.has_converged && solution.solved();
    if (solution.solved()) improvement.course = checked(course, until, solution.trajectory, surroundings, must_gain);
  };
  attempt();
  if (!improvement.course && is_time_free && !surroundings.lookout.ships().empty() && !ocp::has_passed(deadline)) {
    fixed_cycles_ = cycles_between_refusals;
    fix_time(*manoeuvre, solver_.vessel().max_speed_mps);
    attempt();
  }
  return improvement;
}

}  // namespace searoom
