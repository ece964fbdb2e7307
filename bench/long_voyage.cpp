#include "long_voyage.hpp"

#include <fmt/core.h>
#include <malloc.h>

#include "io/disk_store.hpp"
#include "model/builtin.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "sim/mariner.hpp"
#include "sim/voyage.hpp"

namespace searoom::bench {
namespace {

/// The measurements for one row of the table.
struct Row {
  std::vector<double> cycles_ms;
  std::vector<double> heap_mb;
  int searches = 0;
  double closest_m = infinity;
};

double heap_in_use_mb() {
  const struct mallinfo2 memory = mallinfo2();
  return static_cast<double>(memory.uordblks + memory.hblkhd) / 1e6;
}

class LongVoyage {
 public:
  LongVoyage(const Scenario& scenario, const PassingShips& traffic)
      : period_s_(scenario.period_s),
        traffic_(traffic),
        own_(scenario, own_id, scenario.vessel, {0, scenario.start}, scenario.goal, default_store(), {}) {
    while (ships_.size() < traffic.count) ships_.push_back(newcomer());
  }

  Row sail_until(double time) {
    Row row;
    while (now().time_s < time && !has_arrived_) {
      const Plan& plan = own_.plan(ships_);
      has_arrived_ = plan.status == Status::arrived;
      row.searches += plan.search ? 1 : 0;
      // The first cycle waits for the first plan, so it says nothing of the cycles under way.
      if (now().time_s > 0) row.cycles_ms.push_back(1e3 * own_.cycle_s());
      row.heap_mb.push_back(heap_in_use_mb());
      if (!has_arrived_) row.closest_m = std::min(row.closest_m, sail_one_period());
    }
    return row;
  }

  [[nodiscard]] const TimedState& now() const { return own_.now(); }
  [[nodiscard]] bool has_arrived() const { return has_arrived_; }
  [[nodiscard]] std::int64_t ships_so_far() const { return last_id_; }

 private:
  Target newcomer() {
    Target ship = traffic_.newcomer(now());
    ship.id = ++last_id_;
    return ship;
  }

  /// Gives the distance to the nearest ship at the start of the period.
  double sail_one_period() {
    const Vec2 before = now().state.position_m;
    own_.sail_until(now().time_s + period_s_);
    double closest = infinity;
    for (Target& ship : ships_) {
      TargetState& state = ship.track.front();
      const Vec2 position = state.position_m;
      closest = std::min(closest, distance(position, before));
      state = {now().time_s, position + period_s_ * state.velocity_mps, state.velocity_mps, state.heading_rad};
      if (traffic_.has_gone(position, before)) ship = newcomer();
    }
    return closest;
  }

  double period_s_;
  const PassingShips& traffic_;
  Mariner own_;
  std::vector<Target> ships_;
  std::int64_t last_id_ = 0;
  bool has_arrived_ = false;
};

}  // namespace

Scenario ferry_under_way() {
  Scenario scenario;
  scenario.vessel = scaled_vessel(122, 20, 12 * knot);
  scenario.start = steady_state(scenario.vessel, {}, 0, 12 * knot);
  return scenario;
}

Target ship_under_way(double time, Vec2 position, double course, double speed, double length) {
  constexpr double beams_per_length = 6;
  const TargetState state{time, position, speed * direction(course), course};
  return {.length_m = length, .width_m = length / beams_per_length, .track = {state}};
}

PassingShips ships_at_sea(std::size_t count, double range_m) {
  const auto newcomer = [range_m, dice = Dice(1, 0)](const TimedState& own) mutable {
    const double range = range_m * (own.time_s == 0 ? std::sqrt(dice.between(0.02, 1)) : 0.99);
    const double bearing = dice.between(0, 2 * pi);
    const double course = bearing + pi + dice.between(-1.2, 1.2);
    const double length = dice.between(20, 220);
    const Vec2 position = own.state.position_m + range * direction(bearing);
    return ship_under_way(own.time_s, position, course, dice.between(6, 18) * knot, length);
  };
  return {count, newcomer, [range_m](Vec2 ship, Vec2 own) { return distance(ship, own) > range_m; }};
}

bool sail_and_tabulate(const Scenario& scenario, const PassingShips& traffic, double row_s, double most_s) {
  LongVoyage voyage(scenario, traffic);
  fmt::print(
      "| hours | ships so far | heap, median (MB) | most | cycle, median (ms) | p99 | worst after the first | searches "
      "| closest (m) |\n|---|---|---|---|---|---|---|---|---|\n");
  for (int i = 0; i * row_s < most_s && !voyage.has_arrived(); ++i) {
    const Row row = voyage.sail_until((i + 1) * row_s);
    fmt::print("| {} to {} | {} | {:.1f} | {:.1f} | {:.1f} | {:.0f} | {:.0f} | {} | {:.0f} |\n", i * row_s / hour,
               (i + 1) * row_s / hour, voyage.ships_so_far(), percentile(row.heap_mb, 0.5), percentile(row.heap_mb, 1),
               percentile(row.cycles_ms, 0.5), percentile(row.cycles_ms, 0.99), percentile(row.cycles_ms, 1),
               row.searches, row.closest_m);
    std::fflush(stdout);
  }
  fmt::print("\nMade good: {:.0f} nautical miles.\n", norm(voyage.now().state.position_m) / nautical_mile);
  return voyage.has_arrived();
}

}  // namespace searoom::bench
