// A day's passage among 100 ships that come and go, in noise and weather. Prints a Markdown table.

#include <fmt/core.h>
#include <malloc.h>

#include "io/disk_store.hpp"
#include "model/builtin.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "sim/mariner.hpp"
#include "sim/voyage.hpp"

namespace searoom {
namespace {

constexpr std::size_t ship_count = 100;
constexpr double range_m = 24 * nautical_mile;
constexpr double row_s = 3 * 3600;
constexpr double day_s = 24 * 3600;

Scenario passage() {
  Scenario scenario;
  scenario.vessel = scaled_vessel(122, 20, 12 * knot);
  scenario.options.waters = Waters::open;
  scenario.options.own_errors = {0.3, 0.2 * degree, 0.03, 0.03 * degree};
  scenario.start = steady_state(scenario.vessel, {}, 0, 12 * knot);
  scenario.goal = {.position_m = {1.05 * day_s * 12 * knot, 0}};
  scenario.conditions = {{{-4, 9}, {0.1, 0.3}}, 1.1, 0.9};
  scenario.weather_known = 0.8;
  scenario.noise = {.errors = {10, 0.1, 2 * degree}, .interval_s = 6, .dropout_share = 0.05, .range_m = range_m};
  return scenario;
}

/// Heading into the circle from that far out.
Target newcomer(Dice& dice, std::int64_t id, const TimedState& own, double distance) {
  const double bearing = dice.between(0, 2 * pi);
  const double course = bearing + pi + dice.between(-1.2, 1.2);
  const double length = dice.between(20, 220);
  const Vec2 position = own.state.position_m + distance * direction(bearing);
  const TargetState state{own.time_s, position, dice.between(6, 18) * knot * direction(course), course};
  return {.id = id, .length_m = length, .width_m = length / 6, .track = {state}};
}

void sail_a_day() {
  const Scenario scenario = passage();
  Mariner own(scenario, own_id, scenario.vessel, {0, scenario.start}, scenario.goal, default_store(), {});
  Dice dice(1, 0);
  std::vector<Target> ships;
  std::int64_t last_id = 0;
  while (ships.size() < ship_count)
    ships.push_back(newcomer(dice, ++last_id, own.now(), range_m * std::sqrt(dice.between(0.02, 1))));
  fmt::print(
      "| hours | ships so far | heap, median (MB) | cycle, median (ms) | p99 | worst | searches | closest (m) |\n");
  fmt::print("|---|---|---|---|---|---|---|---|\n");
  for (int row = 0; row * row_s < day_s; ++row) {
    std::vector<double> cycles;
    std::vector<double> heap;
    int searches = 0;
    double closest = infinity;
    while (own.now().time_s < (row + 1) * row_s) {
      searches += own.plan(ships).search ? 1 : 0;
      cycles.push_back(1e3 * own.cycle_s());
      const struct mallinfo2 memory = mallinfo2();
      heap.push_back(static_cast<double>(memory.uordblks + memory.hblkhd) / 1e6);
      const TimedState before = own.now();
      own.sail_until(before.time_s + scenario.period_s);
      for (Target& ship : ships) {
        TargetState& state = ship.track.front();
        const double range = distance(state.position_m, before.state.position_m);
        closest = std::min(closest, range);
        state = {own.now().time_s, state.position_m + scenario.period_s * state.velocity_mps, state.velocity_mps,
                 state.heading_rad};
        if (range > range_m) ship = newcomer(dice, ++last_id, own.now(), 0.99 * range_m);
      }
    }
    fmt::print("| {} to {} | {} | {:.1f} | {:.1f} | {:.0f} | {:.0f} | {} | {:.0f} |\n", row * row_s / 3600,
               (row + 1) * row_s / 3600, last_id, percentile(heap, 0.5), percentile(cycles, 0.5),
               percentile(cycles, 0.99), percentile(cycles, 1), searches, closest);
    std::fflush(stdout);
  }
  fmt::print("\nMade good: {:.0f} nautical miles.\n", own.now().state.position_m.x / nautical_mile);
}

}  // namespace
}  // namespace searoom

int main() { searoom::sail_a_day(); }
