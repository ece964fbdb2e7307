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

void sail_a_day() { sail_and_tabulate(passage(), ships_at_sea(ship_count, range_m), row_s, day_s); }

}  // namespace
}  // namespace searoom::bench::open_sea

int main() { searoom::bench::open_sea::sail_a_day(); }
