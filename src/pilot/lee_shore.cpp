#include "pilot/lee_shore.hpp"

#include "model/dynamics.hpp"
#include "model/holding.hpp"
#include "pilot/leeway.hpp"

namespace searoom {

void LeeShore::set_conditions(const Conditions& conditions, double time) {
  if (set_at_ && time < *set_at_ + weather_check_s) return;
  set_at_ = time;
  conditions_ = conditions;
  drifts_.clear();
}

double LeeShore::sideways_drift(double heading) const {
  constexpr double heading_step = 10 * degree;
  const auto [known, is_new] = drifts_.try_emplace(std::lround(heading / heading_step));
  if (is_new) {
    const double push = hull_force(vessel_, steady_state(vessel_, {}, heading, 0), conditions_).sway;
    known->second = std::copysign(least_drift(vessel_, conditions_, heading), push);
  }
  return known->second;
}

double LeeShore::time_to_ground(const Fix& rest, const LandCheck& land, double longest) const {
  constexpr int looks = 20;
  if (!set_at_ || land.shore().empty()) return infinity;
  const Fix drifting{0, rest.position, rest.bow, to_chart({0, sideways_drift(bearing_of(rest.bow))}, rest.bow)};
  const auto is_afloat_for = [&](double seconds) {
    const std::array run{reckoned(drifting, 0), reckoned(drifting, seconds)};
    return land.exact_cost({run}, 0).has_value();
  };
  if (drifting.velocity == Vec2{} || is_afloat_for(longest)) return infinity;
  int look = 1;
  while (look < looks && is_afloat_for(longest * look / looks)) ++look;
  return longest * (look - 1) / looks;
}

}  // namespace searoom
