// A day's passage among 100 ships that come and go, in noise and weather. Prints a Markdown table.

#include "long_voyage.hpp"

namespace searoom::bench::open_sea {
namespace {

constexpr std::size_t ship_count = 100;
constexpr double range_m = 24 * nautical_mile;
constexpr double row_s = 3 * hour;
constexpr double day_s = 24 * hour;

Scenario passage() {
  Scenario scenario = ferry_under_way();
  scenario.options.waters = Waters::open;
  scenario.options.own_errors = {0.3, 0.2 * degree, 0.03, 0.03 * degree};
  scenario.goal = {.position_m = {1.05 * day_s * 12 * knot, 0}};
  scenario.conditions = {{{-4, 9}, {0.1, 0.3}}, 1.1, 0.9};
  scenario.weather_known = 0.8;
  scenario.noise = {.errors = {10, 0.1, 2 * degree}, .interval_s = 6, .dropout_share = 0.05, .range_m = range_m};
  return scenario;
}

/// Heading into the circle of own ship's sensors: at the start from anywhere in it, and later from its edge.
Target newcomer(Dice& dice, const TimedState& own) {
  const double distance = range_m * (own.time_s == 0 ? std::sqrt(dice.between(0.02, 1)) : 0.99);
  const double bearing = dice.between(0, 2 * pi);
  const double course = bearing + pi + dice.between(-1.2, 1.2);
  const double length = dice.between(20, 220);
  const Vec2 position = own.state.position_m + distance * direction(bearing);
  return ship_under_way(own.time_s, position, course, dice.between(6, 18) * knot, length);
}

void sail_a_day() {
  Dice dice(1, 0);
  const PassingShips traffic{.count = ship_count,
                             .newcomer = [&](const TimedState& own) { return newcomer(dice, own); },
                             .has_gone = [](Vec2 ship, Vec2 own) { return distance(ship, own) > range_m; }};
  sail_and_tabulate(passage(), traffic, row_s, day_s);
}

}  // namespace
}  // namespace searoom::bench::open_sea

int main() { searoom::bench::open_sea::sail_a_day(); }
