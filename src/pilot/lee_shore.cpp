#include "pilot/lee_shore.hpp"

#include "model/dynamics.hpp"
#include "model/holding.hpp"
#include "model/particulars.hpp"
#include "pilot/leeway.hpp"

namespace searoom {

void LeeShore::set_conditions(const Conditions& conditions, double time, std::span<const Fix> berths) {
  berths_.assign(berths.begin(), berths.end());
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
  const auto lies_at = [&](const Fix& berth) { return distance(berth.position, rest.position) < beam_of(vessel_) / 2; };
  if (!set_at_ || (land.shore().empty() && land.tidal_areas().empty()) || std::ranges::any_of(berths_, lies_at))
    return infinity;
  const Fix drifting{rest.time, rest.position, rest.bow, to_chart({0, sideways_drift(bearing_of(rest.bow))}, rest.bow)};
  const auto is_afloat_for = [&](double seconds) {
    const std::array run{drifting, reckoned(drifting, rest.time + seconds)};
    return land.exact_cost({run}, 0).has_value();
  };
  if (drifting.velocity == Vec2{} || is_afloat_for(longest)) return infinity;
  int look = 1;
  while (look < looks && is_afloat_for(longest * look / looks)) ++look;
  return longest * (look - 1) / looks;
}

}  // namespace searoom
