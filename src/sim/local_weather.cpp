#include "sim/local_weather.hpp"

#include "model/running_cost.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

/// North is looked up again after this distance, over which it turns by a quarter of a degree at 80 degrees of
/// latitude.
constexpr double north_holds_m = 5000;

}  // namespace

LocalWeather::LocalWeather(const Scenario& scenario) : at_start_(scenario.conditions.weather), here_(at_start_) {
  if (at_start_.wind_mps != Vec2{} || at_start_.current_mps != Vec2{}) true_north_ = scenario.true_north;
}

bool LocalWeather::move_to(Vec2 position) {
  if (!true_north_ || distance(position, looked_from_) < north_holds_m) return false;
  looked_from_ = position;
  const Vec2 north = direction(true_north_(position));
  here_.wind_mps = to_chart(at_start_.wind_mps, north);
  here_.current_mps = to_chart(at_start_.current_mps, north);
  return true;
}

double impulse_along(const Scenario& scenario, const Trajectory& sailed) {
  LocalWeather weather(scenario);
  double sum = 0;
  auto first = sailed.begin();
  for (auto row = sailed.begin(); row != sailed.end(); ++row) {
    const Weather before = weather.here();
    if (!weather.move_to(row->state.position_m) && row + 1 != sailed.end()) continue;
    sum += impulse(scenario.vessel, Trajectory(first, row + 1), before);
    first = row;
  }
  return sum;
}

}  // namespace searoom
