#include "pilot/emergency.hpp"

#include "manoeuvre/hard_over.hpp"
#include "model/crash_stop.hpp"
#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

// Times are the supply vessel's.

/// A refuge is lengthened when it lacks this much of the time that it is judged for, in steps of at least one cycle.
constexpr double least_extension_s = 1;
constexpr double least_step_s = 2;
/// The fewest steps in which a manoeuvre can be told.
constexpr double least_manoeuvre_steps = 4;
/// An emergency needs a good answer now rather than the best one later. Weather gets fewer tries, as calm follows.
constexpr Diligence in_weather{.optimality = 0.1, .max_iterations = 80, .max_guesses = 2};
constexpr Diligence in_calm{.optimality = 0.1, .max_iterations = 80, .max_guesses = 4};
/// Coasting is followed for the time that a refuge is judged.
constexpr int coasting_steps = 150;
/// As shares of full speed: a ship that moves less lies still. In weather she never lies quite still.
constexpr double still_in_calm = 0.002;
constexpr double still_in_weather = 0.03;

// The manoeuvres that are weighed, in order. Starboard comes first (Rule 17(c)).
constexpr std::array stop_delays_s{20.0, 60.0, 120.0};
constexpr std::array turns_deg{40.0, 90.0, -40.0, -90.0};
constexpr std::array sidesteps_in_beams{2.0, -2.0};
/// Having turned or stepped aside at speed, she runs this long to clear the other ship's track before she stops.
constexpr double running_clear_s = 60;
/// Weighing that had to stop is taken up where it left off, if that is no longer ago than this.
constexpr double longest_break_s = 15;

/// The stop of an MMG ship, in calm water, after a swing with the helm hard over if the transition turns.
std::optional<Trajectory> unsteered_stop(ManoeuvreSolver& solver, Transition transition) {
  constexpr Work step_work = 4 * work::microsecond;  // To sail one step of the model, and to check it.
  transition.time_weight = urgent;
  transition.conditions = {};
  const bool turns = transition.heading != transition.from.heading_rad;
  auto stop = turns ? hard_over(solver, transition) : Trajectory{{0, transition.from}};
  if (!stop) return std::nullopt;
  crash_stop(solver.vessel(), OpenLoop(solver.vessel(), solver.channels(), {}), *stop);
  solver.meter().spend(step_work * static_cast<double>(stop->size()));
  return stop;
}

}  // namespace

bool is_at_rest(const State& state) {
  constexpr double arm_m = 100;  // Turns a yaw rate into a speed.
  constexpr double rounding = 1e-3;
  double motion = speed_of(state) + arm_m * std::abs(state.yaw_rate_radps);
  for (const double speed : state.thruster_speed_rps) motion += std::abs(speed);
  return motion < rounding;
}

std::optional<Trajectory> Emergency::solve(Transition transition) {
  transition.time_weight = urgent;
  transition.least_duration = least_manoeuvre_steps * integration_step(solver_.vessel());
  if (transition.conditions != Conditions{}) {
    auto found = solve_transition(solver_, transition, in_weather);
    if (found) return found;
    // Some ships cannot come to rest in some weather. They follow the calm manoeuvre as well as they can.
    transition.conditions = {};
  }
  return solve_transition(solver_, transition, in_calm);
}

std::optional<Trajectory> Emergency::hard_manoeuvre(const State& from, double turn, double speed,
                                                    const LandCheck* confined_by) {
  if (turn == 0 && speed == 0 && is_at_rest(from)) return Trajectory{{0, from}};
  Transition transition{.from = from, .heading = from.heading_rad + turn, .speed = speed, .conditions = conditions_};
  if (solver_.vessel().mmg && speed == 0)
    return confined_by == nullptr ? unsteered_stop(solver_, transition) : std::nullopt;
  if (confined_by != nullptr) keep_off_shore(transition, *confined_by, margin_at(*confined_by, fix_of({0, from})) / 2);
  return solve(std::move(transition));
}

// Solved in the ship's own frame, where only the end's distance abeam need be fixed.
std::optional<Trajectory> Emergency::sidestep(const State& from, double aside) {
  const Vec2 bow = direction(from.heading_rad);
  Transition transition{.from = from, .east = aside, .conditions = conditions_};
  transition.from.position_m = {};
  transition.from.heading_rad = 0;
  transition.speed = std::clamp(from.surge_mps, 0.0, solver_.vessel().max_speed_mps);
  transition.conditions.weather = {to_body(conditions_.weather.wind_mps, bow),
                                   to_body(conditions_.weather.current_mps, bow)};
  const auto found = solve(std::move(transition));
  return found ? std::optional(placed(*found, from.position_m, from.heading_rad)) : std::nullopt;
}

Trajectory Emergency::steady_on(const TimedState& own, double duration) const {
  Trajectory trajectory{own};
  OpenLoop(solver_.vessel(), solver_.channels(), {}).run_on(trajectory, duration);
  return trajectory;
}

/// The last resort, which needs no solver: propellers to zero, and the ship left to lose her way.
Trajectory Emergency::coast(const TimedState& own) const {
  Trajectory trajectory{own};
  open_loop().coast(trajectory, coasting_steps * integration_step(solver_.vessel()));
  return trajectory;
}

std::optional<Refuge> Emergency::stop_after(Trajectory lead, const Surroundings& surroundings, double turn,
                                            const LandCheck* confined_by) {
  const auto stop = hard_manoeuvre(lead.back().state, turn, 0, confined_by);
  if (!stop) return std::nullopt;
  append(lead, *stop);
  return assess(std::move(lead), surroundings);
}

std::optional<Refuge> Emergency::run_on(const TimedState& own, const std::optional<Trajectory>& swing,
                                        const Surroundings& surroundings) {
  if (!swing) return std::nullopt;
  const Vessel& vessel = solver_.vessel();
  Trajectory lead{own};
  append(lead, *swing);
  append(lead, hold(lead.back().state, running_clear_s * manoeuvre_scale(vessel), integration_step(vessel)));
  return stop_after(std::move(lead), surroundings);
}

Harm Emergency::judge(const Trajectory& trajectory, const Surroundings& surroundings) const {
  const Vessel& vessel = solver_.vessel();
  Harm harm = harm_with_fault(trajectory, surroundings, vessel);
  if (harm.grounds) return harm;
  harm.lee =
      lee_price(lee_shore_.time_to_ground(fix_of(trajectory.back()), surroundings.land, refuge_watch(vessel)), vessel);
  return harm;
}

Trajectory Emergency::bolt(const TimedState& own, const Surroundings& surroundings) {
  constexpr Work step_work = 4 * work::microsecond;  // To sail one step of the model, and to check land and hulls.
  const auto counted = [&] {
    return surroundings.lookout.work() + surroundings.safe_speed.work() + surroundings.zones.work();
  };
  const auto weigh = [&](const Trajectory& way) {
    const Work before = counted();
    const Harm harm = judge(way, surroundings);
    solver_.meter().spend(step_work * static_cast<double>(way.size()) + counted() - before);
    return harm;
  };
  return bolts_.best_from(own, solver_.vessel(), open_loop(), weigh, solver_.meter());
}

Refuge Emergency::assess(Trajectory trajectory, const Surroundings& surroundings) const {
  const Vessel& vessel = solver_.vessel();
  const double missing = refuge_watch(vessel) - duration_of(trajectory);
  if (missing > least_extension_s && is_at_rest(trajectory.back().state)) {
    append(trajectory, hold(trajectory.back().state, missing, std::max(least_step_s, integration_step(vessel))));
  } else if (missing > least_extension_s) {
    open_loop().coast(trajectory, missing);
  }
  const Harm harm = judge(trajectory, surroundings);
  return {std::move(trajectory), harm};
}

std::vector<std::function<std::optional<Refuge>()>> Emergency::candidates_from(const TimedState& own,
                                                                               const Trajectory& present,
                                                                               const Surroundings& surroundings) {
  const Vessel& vessel = solver_.vessel();
  const double scale = manoeuvre_scale(vessel);
  const auto run_clear = [&](double turn) {
    return run_on(own, hard_manoeuvre(own.state, turn, vessel.max_speed_mps, nullptr), surroundings);
  };
  std::vector<std::function<std::optional<Refuge>()>> candidates{[&] {
    auto plain = stop_after({own}, surroundings);
    auto confined =
        plain && plain->harm.grounds ? stop_after({own}, surroundings, 0, &surroundings.land) : std::nullopt;
    return confined && confined->harm < plain->harm ? confined : plain;
  }};
  for (const double delay : stop_delays_s) {
    candidates.emplace_back([&, until = own.time_s + delay * scale] {
      const bool lasts = !present.empty() && end_time(present) >= until;
      return lasts ? stop_after(slice(vessel, present, own.time_s, until), surroundings) : std::nullopt;
    });
  }
  for (const double turn : turns_deg) {
    candidates.emplace_back([&, turn] { return stop_after({own}, surroundings, turn * degree); });
    candidates.emplace_back([=] { return run_clear(turn * degree); });
  }
  // A turn swings the stern towards what it avoids, which is too much at close quarters.
  for (const double beams : sidesteps_in_beams)
    candidates.emplace_back(
        [&, beams] { return run_on(own, sidestep(own.state, beams * beam_of(vessel)), surroundings); });
  candidates.emplace_back([=] { return run_clear(0); });
  return candidates;
}

Refuge Emergency::find(const TimedState& own, const Trajectory& present, const Surroundings& surroundings) {
  const Vessel& vessel = solver_.vessel();
  std::optional<Refuge> best;
  const double motion = speed_of(own.state) + std::abs(own.state.yaw_rate_radps) * length_of(vessel);
  const bool is_held = conditions_ != Conditions{} && motion < still_in_weather * vessel.max_speed_mps;
  if (is_held || motion < still_in_calm * vessel.max_speed_mps) {
    // A ship that lies still, as at her berth, stays unless she must move.
    const TimedState still{own.time_s,
                           is_held ? steady_state(vessel, own.state.position_m, own.state.heading_rad, 0) : own.state};
    best = assess(is_at_rest(still.state) ? Trajectory{still} : coast(own), surroundings);
    if (best->harm.lets_her_lie()) return std::move(*best);
  }

  const auto candidates = candidates_from(own, present, surroundings);
  const bool goes_on = left_off_ && own.time_s < left_off_->time + longest_break_s && !present.empty();
  const std::size_t first = goes_on ? left_off_->candidate : 0;
  left_off_.reset();
  for (std::size_t i = 0; i < candidates.size() && (!best || !best->harm.is_comfortable()); ++i) {
    const std::size_t index = (first + i) % candidates.size();
    std::optional<Refuge> refuge = candidates[index]();
    if (refuge && (!best || refuge->harm < best->harm)) best = std::move(refuge);
    if (!solver_.meter().is_stopped()) continue;
    // One that has had a whole turn to itself is too slow to solve, and must not hold up the rest.
    left_off_ = {own.time_s, i == 0 ? index + 1 : index};
    break;
  }
  return best ? std::move(*best) : assess(coast(own), surroundings);
}

}  // namespace searoom
