#include "improve/improver.hpp"

#include "model/particulars.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

/// With fewer steps than this left there is nothing to gain, and too little freedom to meet the end.
constexpr double least_steps = 10;
/// The paper's horizon T, for the supply vessel.
constexpr double supply_horizon_s = 150;
/// When the traffic has refused a change of the arrival time, it will refuse the next few too.
constexpr int cycles_between_refusals = 5;
/// The fine lattice has only 16 headings, and leaves bends that take this many horizons to see whole.
constexpr double horizons_in_long = 5;
/// A long horizon takes several times as long to solve, and what it sees changes slowly.
constexpr int cycles_between_long = 25;
/// A long horizon that did not fit into its cycle is cut by this factor, and one that did grows back by this one.
constexpr double long_shrinking = 0.6;
constexpr double long_growth = 1.1;
/// For each step of the horizon: to find its walls, and to check the result.
constexpr Work building_work = 8 * work::microsecond;
constexpr Work building_work_by_land = 50 * work::microsecond;
/// Where the time is free, a step may shrink or grow by these factors and still follow the model well.
constexpr double shortest_step_share = 0.6;
constexpr double longest_step_share = 1.2;
/// A solution may exceed the vessel's limits by this factor, which is the solver's tolerance.
constexpr double limit_tolerance = 1.005;

/// A step that fails to mend a breach of Rule 6 is followed by one that asks this many times less.
constexpr double mending_cut = 3;
/// A step that mends one may raise the price of the breaches towards ships by this factor.
constexpr double drawing_out = 1.1;
/// Such a step must fit into its cycle, so it looks at most this many horizons ahead.
constexpr double horizons_in_mending = 1.5;

/// A passage that spares thrust uses this share of the propellers' speed, and so about two thirds of their force,
constexpr double sparing_share = 0.82;
/// or this much more than its warm start does, which leaves the solver an interior.
constexpr double thrust_elbow_room = 1e-3;

void limit_thrust(Manoeuvre& problem, const std::vector<Channel>& channels) {
  for (std::size_t k = 0; k < problem.limits.size(); ++k) {
    double used = 0;
    for (const Channel& channel : channels) {
      if (!channel.is_angle) used = std::max(used, std::abs(channel.of(problem.guess[k].state)) / channel.most);
    }
    problem.limits[k].propellers = std::clamp(used + thrust_elbow_room, sparing_share, 1.0);
  }
}

void fix_time(Manoeuvre& problem, double top_speed) {
  const double step = duration_of(problem.guess) / static_cast<double>(problem.guess.size() - 1);
  problem.step = {step, step};
  for (NodeLimits& limits : problem.limits) limits.speed = speed_allowance * std::min(limits.speed, top_speed);
}

/// Speed limits go with nodes, and with the time free a node may slide back along the track. So the node at which a leg
/// gives way to a faster one is held near its waypoint, or she would gather speed before she had reached it.
void hold_slow_legs(Manoeuvre& problem, const std::vector<Passage::Mark>& marks) {
  constexpr double reach_share = 0.9;
  constexpr double elbow_room_m = 0.01;
  const Trajectory& guess = problem.guess;
  for (std::size_t i = 0; i + 1 < marks.size() && marks[i].time < end_time(guess); ++i) {
    const Passage::Mark& mark = marks[i];
    const auto after = std::ranges::upper_bound(guess, mark.time, {}, &TimedState::time_s);
    if (marks[i + 1].speed_limit <= mark.speed_limit || after - guess.begin() < 2) continue;
    const Fix last = fix_of(*(after - 1));
    const double slack = std::max(elbow_room_m, reach_share * mark.reach - distance(last.position, mark.waypoint));
    problem.walls.push_back({.node = static_cast<std::size_t>(after - guess.begin() - 1),
                             .plane = {-last.bow, slack - dot(last.bow, last.position)},
                             .corner = {}});
  }
}

/// The price of a trajectory's breaches of Rule 6 towards land.
double speed_penalty(const Trajectory& trajectory, const SafeSpeed& safe_speed) {
  constexpr double least_reserve = 0.25;  // Covers what falls between two looks.
  const std::vector<Fix> fixes = fixes_of(trajectory);
  return safe_speed.penalty({fixes}, least_reserve);
}

/// Whether the new trajectory breaks Rule 6 more than the old. No saving excuses that.
bool is_less_safe(const Trajectory& trajectory, const Trajectory& before, const SafeSpeed& safe_speed) {
  const double penalty = speed_penalty(trajectory, safe_speed);
  return penalty > 0 && penalty > speed_penalty(before, safe_speed);
}

/// In a meeting that binds the helm, a change of speed is a signal (Rule 8(b)), and stays as the lattice made it.
bool is_speed_a_signal(const Surroundings& surroundings) {
  for (std::size_t i = 0; i < surroundings.encounters.size(); ++i) {
    const bool is_met = surroundings.encounters[i].meeting != Meeting::none;
    if (is_met && surroundings.lookout.ships()[i].profile_in(surroundings.encounters[i]).helm.is_binding) return true;
  }
  return false;
}

}  // namespace

Improver::Improver(ManoeuvreSolver& solver, const Options& options)
    : solver_(solver),
      step_(options.improve.step_s.value_or(integration_step(solver.vessel()))),
      horizon_(options.improve.horizon_s.value_or(supply_horizon_s * manoeuvre_scale(solver.vessel()))),
      long_horizon_(options.improve.long_horizon_s),
      fixed_time_(options.improve.fixed_time),
      hard_regions_(options.colregs.hard_regions) {}

std::optional<Manoeuvre> Improver::problem(const Passage& passage, const State& own, const Surroundings& surroundings,
                                           double horizon, bool is_time_free, double mending) const {
  const Trajectory& trajectory = passage.trajectory;
  const double now = start_time(trajectory);
  const double duration = std::min(horizon, passage.free_until() - now);
  if (duration < least_steps * step_) return std::nullopt;
  const auto steps = static_cast<std::size_t>(std::ceil(duration / step_ - 1e-6));
  Trajectory warm_start = resample(solver_.vessel(), trajectory, now, now + duration, steps);
  warm_start.front().state = own;
  Manoeuvre problem = horizon_problem(
      std::move(warm_start), surroundings, passage.land_margin,
      [&](double time) { return passage.speed_limit_at(time); }, mending);
  hold_slow_legs(problem, passage.marks);
  if (duration >= duration_of(trajectory) - same_time) problem.free_end = passage.free_end;
  const double step = duration / static_cast<double>(steps);
  problem.step = {shortest_step_share * step, longest_step_share * step};
  const double top_speed = solver_.vessel().max_speed_mps;
  for (NodeLimits& limits : problem.limits) limits.speed = std::min(limits.speed, speed_allowance * top_speed);
  if (!is_time_free) fix_time(problem, top_speed);
  if (spares_thrust_) limit_thrust(problem, solver_.channels());
  return problem;
}

std::optional<Passage> Improver::checked(const Passage& passage, double until, const Trajectory& head,
                                         const Surroundings& surroundings, bool must_gain) const {
  const Vessel& vessel = solver_.vessel();
  const double now = start_time(head);
  const auto cost_of = [&](const Trajectory& part, double margin) -> std::optional<double> {
    const std::vector<Fix> fixes = fixes_of(part);
    const auto near_land = surroundings.land.exact_cost({fixes}, margin);
    if (!near_land || surroundings.zones.trespasses({fixes})) return std::nullopt;
    return *near_land + solver_.cost(part) + surroundings.safe_speed.penalty({fixes}, reserve::half) +
           surroundings.zones.penalty({fixes}, reserve::half);
  };
  const auto new_cost = cost_of(head, passage.land_margin / 2);
  if (!new_cost || limit_use(vessel, solver_.channels(), head) > limit_tolerance) return std::nullopt;

  Passage result = passage;
  result.trajectory = head;
  append(result.trajectory, slice(vessel, passage.trajectory, until, infinity));
  const double gain = until - end_time(head);
  for (Passage::Mark& mark : result.marks) mark.time -= gain * std::min(1.0, (mark.time - now) / (until - now));
  for (Between& part : result.paced) {
    if (part.to > now) part = {part.from - gain, part.to - gain};
  }
  // Time that is gained now brings her sooner to every bank and bridge ahead. Half the reserve stays unspent.
  if (!result.settle_marks() || !keeps_tide(result.trajectory, surroundings, LandCheck::tide_reserve_s / 2))
    return std::nullopt;

  // Half the reserve stays unspent, or the passage would creep up to the limits and the least change would break it.
  Verdict after = verdict_on(result.trajectory, surroundings, reserve::half);
  Verdict before = verdict_on(passage.trajectory, surroundings, reserve::half);
  const Trajectory old_head = slice(vessel, passage.trajectory, now, until);
  // Slowing for land draws out a breach towards a ship that she must make anyway, and that should not stop her.
  const double allowed = is_less_safe(old_head, head, surroundings.safe_speed) ? drawing_out : 1;
  if (before.contact || !before.is_lawful()) {
    if (hard_regions_ && !before.contact && after.penalty > allowed * before.penalty) return std::nullopt;
    after = verdict_on(result.trajectory, surroundings);
    before = verdict_on(passage.trajectory, surroundings);
  }
  if (after.contact || (hard_regions_ && after.penalty > allowed * before.penalty)) return std::nullopt;
  if (must_gain) {
    if (is_less_safe(head, old_head, surroundings.safe_speed)) return std::nullopt;
    const double old_cost = cost_of(old_head, 0).value_or(infinity);
    if (*new_cost + after.cost + after.penalty > old_cost + before.cost + before.penalty) return std::nullopt;
  }
  return result;
}

double Improver::speed_penalty_ahead(const Passage& passage, const SafeSpeed& safe_speed) const {
  const double now = start_time(passage.trajectory);
  const double duration = std::min(horizon_, passage.free_until() - now);
  if (duration < least_steps * step_) return 0;
  return speed_penalty(slice(solver_.vessel(), passage.trajectory, now, now + duration), safe_speed);
}

std::optional<Improvement> Improver::improve(const Passage& passage, const State& own, const Surroundings& surroundings,
                                             bool must_gain) {
  const double to_mend =
      must_gain && mending_ >= least_mending ? speed_penalty_ahead(passage, surroundings.safe_speed) : 0;
  // Slowing for land takes time, so that is asked for even if traffic has just refused it.
  const bool is_time_free = !fixed_time_ && !is_speed_a_signal(surroundings) && (fixed_cycles_ == 0 || to_mend > 0);
  fixed_cycles_ = std::max(0, fixed_cycles_ - 1);
  const bool looks_far = must_gain && (is_new() || cycles_ % cycles_between_long == 0);
  ++cycles_;
  const bool is_fine = passage.marks.empty() || passage.marks.front().is_fine;
  const double long_horizon = long_share_ * long_horizon_.value_or(is_fine ? horizons_in_long * horizon_ : 0);
  const bool is_long = looks_far && long_horizon > horizon_;
  const double longest = to_mend > 0 ? horizons_in_mending * horizon_ : infinity;
  const double horizon = is_long ? std::min(long_horizon, longest) : horizon_;
  auto manoeuvre = problem(passage, own, surroundings, horizon, is_time_free, to_mend > 0 ? mending_ : 0);
  if (!manoeuvre) return std::nullopt;
  solver_.meter().spend((surroundings.land.shore().empty() ? building_work : building_work_by_land) *
                        static_cast<double>(manoeuvre->guess.size()));
  const double until = end_time(manoeuvre->guess);
  Improvement improvement{.has_converged = true, .passage = std::nullopt};
  const auto attempt = [&] {
    const Solution solution = solver_.solve(*manoeuvre, solver_settings);
    improvement.iterations += solution.outcome.iterations;
    improvement.has_converged = improvement.has_converged && solution.solved();
    if (solution.solved()) improvement.passage = checked(passage, until, solution.trajectory, surroundings, must_gain);
  };
  attempt();
  if (!improvement.passage && is_time_free && !surroundings.lookout.ships().empty() && !solver_.meter().is_stopped()) {
    fixed_cycles_ = cycles_between_refusals;
    fix_time(*manoeuvre, solver_.vessel().max_speed_mps);
    attempt();
  }
  const bool has_mended = improvement.passage && to_mend > 0 &&
                          speed_penalty_ahead(*improvement.passage, surroundings.safe_speed) < (1 - mending_) * to_mend;
  // After the smallest step has failed, one cycle is left to the ordinary improvement or to a search.
  if (!has_mended) mending_ = to_mend > 0 ? mending_ / mending_cut : most_mending;
  if (is_long) {
    const bool has_fitted = improvement.passage || !solver_.meter().is_stopped();
    long_share_ = std::min(1.0, (has_fitted ? long_growth : long_shrinking) * long_share_);
    if (!has_fitted) --cycles_;  // The next cycle tries the shorter one.
  } else if (looks_far) {
    long_share_ = std::min(1.0, long_growth * long_share_);
  }
  return improvement;
}

}  // namespace searoom
