#include "pilot/leeway.hpp"

#include "model/holding.hpp"
#include "model/particulars.hpp"

namespace searoom {

void Leeway::review(const Situation& situation) {
  constexpr double drifting_s = 150;  // A supply vessel that has slowed down drifts this long before she has way again.
  constexpr double noticeable_share = 0.2;  // Of d_safe. Each change makes the router forget what it knows of the land.
  const double time = situation.own.time_s;
  if (!situation.disturbance || situation.shore.empty() || is_waived_) return;
  if (reviewed_at_ && time < *reviewed_at_ + weather_check_s) return;
  reviewed_at_ = time;
  double drift = 0;
  // Ahead and astern are taken to be alike, so half a turn is enough.
  constexpr std::array headings_deg{0, 45, 90, 135};
  for (const int heading : headings_deg)
    drift = std::max(drift, least_drift(vessel_, *situation.disturbance, heading * degree));
  const Clearance& clearance = land_.clearance();
  const double leeway = std::min(drift * drifting_s * manoeuvre_scale(vessel_), clearance.safe_distance);
  if (std::abs(leeway - clearance.leeway) > noticeable_share * clearance.safe_distance) set(leeway);
}

bool Leeway::waive() {
  if (land_.clearance().leeway == 0) return false;
  is_waived_ = true;
  set(0);
  return true;
}

void Leeway::restart() {
  reviewed_at_.reset();
  is_waived_ = false;
}

void Leeway::set(double leeway) {
  land_.set_leeway(leeway);
  router_.forget_land();
}

}  // namespace searoom
