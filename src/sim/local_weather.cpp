#include "sim/local_weather.hpp"

#include "model/running_cost.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

/// North is looked up again after this distance, over which it turns by a quarter of a degree at 80 degrees of
/// latitude.
constexpr double north_holds_m = 5000;

class ScaledField final : public CurrentField {
 public:
  ScaledField(std::shared_ptr<const CurrentField> whole, double share) : whole_(std::move(whole)), share_(share) {}

  [[nodiscard]] std::optional<Vec2> at(Vec2 position_m, double time_s) const override {
    const auto current = whole_->at(position_m, time_s);
    return current ? std::optional(share_ * *current) : std::nullopt;
  }

 private:
  std::shared_ptr<const CurrentField> whole_;
  double share_;
};

}  // namespace

LocalWeather::LocalWeather(const Scenario& scenario)
    : at_start_(scenario.conditions.weather),
      here_(at_start_),
      currents_(scenario.currents),
      speeds_(scenario.options.speeds) {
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

Weather LocalWeather::at(Vec2 position, double time_s) const {
  Weather weather = here_;
  if (currents_) weather.current_mps = currents_->at(position, time_s).value_or(here_.current_mps);
  return weather;
}

Vec2 LocalWeather::speed_datum(Vec2 position, double time_s) const {
  return speeds_ == SpeedsAre::through_water ? at(position, time_s).current_mps : Vec2{};
}

std::shared_ptr<const CurrentField> known_currents(const Scenario& scenario) {
  if (!scenario.currents || scenario.weather_known == 0) return nullptr;
  if (scenario.weather_known == 1) return scenario.currents;
  return std::make_shared<ScaledField>(scenario.currents, scenario.weather_known);
}

State trimmed_state(const Vessel& vessel, Vec2 position, double heading, Vec2 velocity, Vec2 current) {
  const double stream = velocity.x > 0 ? dot(current, direction(heading)) : 0;
  State state = steady_state(vessel, position, heading, std::clamp(velocity.x - stream, 0.0, vessel.max_speed_mps));
  state.surge_mps = velocity.x;
  state.sway_mps = velocity.y;
  return state;
}

double impulse_along(const Scenario& scenario, const Trajectory& sailed) {
  LocalWeather weather(scenario);
  double sum = 0;
  for (std::size_t k = 1; k < sailed.size(); ++k) {
    const TimedState& from = sailed[k - 1];
    weather.move_to(from.state.position_m);
    sum += impulse(scenario.vessel, {from, sailed[k]}, weather.at(from.state.position_m, from.time_s));
  }
  return sum;
}

double direct_passage_in_current(const Scenario& scenario) {
  if (scenario.options.speeds == SpeedsAre::over_ground) return direct_passage(scenario);
  constexpr int steps_on_leg = 200;
  // Where the stream all but stops her on the leg, a master would find another way that is no slower than this.
  constexpr double least_share_made_good = 0.25;
  LocalWeather weather(scenario);
  double time = 0;
  Vec2 from = scenario.start.position_m;
  for (const auto& [to, limit] : route_of(scenario)) {
    const double speed = std::min(scenario.vessel.max_speed_mps, limit.value_or(infinity));
    for (int step = 0; step < steps_on_leg; ++step) {
      const Vec2 at = lerp(from, to, (step + 0.5) / steps_on_leg);
      weather.move_to(at);
      const Vec2 stream = to_body(weather.speed_datum(at, time), direction(bearing_of(to - from)));
      const double made_good = stream.x + std::sqrt(std::max(0.0, square(speed) - square(stream.y)));
      time += distance(from, to) / steps_on_leg / std::max(made_good, least_share_made_good * speed);
    }
    from = to;
  }
  return time;
}

}  // namespace searoom
