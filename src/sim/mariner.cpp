#include "sim/mariner.hpp"

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "ocp/stopwatch.hpp"

namespace searoom {
namespace {

/// The most time between two rows of the sailed track. Collisions and groundings are looked for at each row.
constexpr double longest_row_s = 2;
/// Samples of the reference that are closer than this to another row get no row of their own.
constexpr double shortest_row_s = 1e-3 * longest_row_s;

}  // namespace

Mariner::Mariner(const Scenario& scenario, std::int64_t id, const Vessel& vessel, const TimedState& start,
                 const Goal& goal, std::shared_ptr<PrimitiveStore> store, const Progress& progress)
    : scenario_(scenario),
      id_(id),
      vessel_(vessel),
      planner_(vessel, scenario.chart, scenario.options, std::move(store), progress),
      sensors_(scenario.noise, scenario.options.own_errors, id),
      weather_(scenario),
      conditions_(scenario.conditions),
      now_(start) {
  planner_.set_goal(goal);
  tell_weather();
  if (auto currents = known_currents(scenario)) planner_.set_currents(std::move(currents));
  if (scenario.deadline_s) planner_.prepare();
}

void Mariner::tell_weather() {
  conditions_.weather = weather_.at(now_.state.position_m, now_.time_s);
  const Weather& weather = weather_.here();
  const double known = scenario_.weather_known;
  planner_.set_weather({known * weather.wind_mps, known * weather.current_mps, scenario_.visibility_m});
}

Target Mariner::as_target() const {
  const Box hull = bounds_of(vessel_.hull_m);
  const Fix fix = fix_of(now_);
  const Vec2 centre = fix.position + to_chart(hull.centre(), fix.bow);
  return {.id = id_,
          .length_m = hull.size().x,
          .width_m = hull.size().y,
          .track = {{fix.time, centre, fix.velocity, now_.state.heading_rad}}};
}

const Plan& Mariner::plan(std::span<const Target> ships) {
  if (weather_.move_to(now_.state.position_m)) tell_weather();
  reports_.clear();
  for (const Target& ship : ships) {
    if (ship.id == id_) continue;
    if (auto report = sensors_.observe(now_.time_s, now_.state.position_m, ship))
      reports_.push_back(std::move(*report));
  }
  std::optional<Planner::Deadline> deadline;
  if (const auto seconds = scenario_.deadline_s) {
    deadline = std::chrono::steady_clock::now() + std::chrono::microseconds(std::llround(*seconds * 1e6));
  }
  const State measured = sensors_.measure(now_.state);
  const Stopwatch stopwatch;
  plan_ = planner_.step(now_.time_s, measured, reports_, deadline);
  // A deadline bounds the making of primitives too. Without one it is a cost of the first run alone.
  cycle_s_ = stopwatch.seconds() - (plan_.search && !deadline ? plan_.search->preparation_s : 0);
  return plan_;
}

Trajectory Mariner::sail_until(double until) {
  const Trajectory& reference = plan_.reference;
  Trajectory rows;
  auto next = reference.begin();
  for (double time = now_.time_s; time < until;) {
    while (next != reference.end() && next->time_s < time + shortest_row_s) ++next;
    const bool is_inside = next != reference.end() && next->time_s < until - shortest_row_s;
    const double stop = is_inside ? next->time_s : until;
    time = stop - time > longest_row_s + same_time ? std::min(time + longest_row_s, stop - shortest_row_s) : stop;
    move_to(time, state_at(vessel_, reference, time));
    rows.push_back(now_);
  }
  return rows;
}

void Mariner::take_current(Vec2 position, double time) {
  if (!scenario_.currents) return;
  const Vec2 current = weather_.at(position, time).current_mps;
  // She keeps her way through the water, so over the ground she gains what the current does.
  now_.state = through_water(now_.state, {.current_mps = conditions_.weather.current_mps - current});
  conditions_.weather.current_mps = current;
}

void Mariner::move_to(double time, const State& settings) {
  // Finer steps than the planner's, so that the simulated ship does not share its integration error.
  constexpr double parts_per_step = 2;
  const auto [from, start] = now_;
  const int parts = static_cast<int>(std::ceil(parts_per_step * (time - from) / integration_step(vessel_)));
  const State target = unwrapped(settings, start);
  const double step = (time - from) / parts;
  for (int part = 1; part <= parts; ++part) {
    // Each step is sailed in the current at its middle.
    take_current(now_.state.position_m + step / 2 * velocity_of(now_.state), from + (part - 0.5) * step);
    now_.state =
        advance(vessel_, now_.state, blend(start, target, static_cast<double>(part) / parts), step, conditions_);
  }
  take_current(now_.state.position_m, time);
  now_.time_s = time;
}

}  // namespace searoom
