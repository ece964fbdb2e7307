#include "pilot/harm.hpp"

#include "model/trajectory.hpp"

namespace searoom {

Harm harm_of(const Trajectory& trajectory, const Surroundings& surroundings) {
  const std::vector<Fix> fixes = fixes_of(trajectory);
  Harm harm;
  for (std::size_t k = 1; k < fixes.size() && !harm.grounds; ++k) {
    harm.grounds = !surroundings.land.exact_cost({std::span(fixes).subspan(k - 1, 2)}, 0);
    if (harm.grounds) harm.impact = norm(fixes[k].velocity);
  }
  const Lookout& lookout = surroundings.lookout;
  const double comfortable = surroundings.land.clearance().safe_distance;
  const Path path{fixes};
  for (const Lookout::Ship& ship : lookout.ships()) {
    std::size_t hint = 0;
    const double closing = lookout.hull().closing_speed(ship);
    const double end = std::min(path.end_time(), ship.prediction.valid_until());
    const double wanted = std::max(ship.profiles.inshore.hull_gap, ship.margins.least_gap) + comfortable;
    for (double time = path.start_time(); time <= end;) {
      const Fix own = path.at(time, hint);
      const Fix other = ship.prediction.at(time);
      const double gap = lookout.hull().gap(own, ship, other, wanted);
      harm.intrusion = std::max(harm.intrusion, ship.margins.least_gap - gap);
      harm.closeness = std::max(harm.closeness, wanted - gap);
      if (gap == 0) {
        harm.impact = std::max(harm.impact, distance(own.velocity, other.velocity));
        break;
      }
      time += std::max(gap_resolution, gap - wanted) / closing;
    }
  }
  return harm;
}

double danger_at(const Trajectory& trajectory, const Surroundings& surroundings) {
  const Verdict verdict = verdict_on(trajectory, surroundings);
  const double contact = verdict.contact ? verdict.trouble_at : infinity;
  const std::vector<Fix> fixes = fixes_of(trajectory);
  for (std::size_t k = 1; k < fixes.size() && fixes[k].time < contact; ++k) {
    if (!surroundings.land.exact_cost({std::span(fixes).subspan(k - 1, 2)}, 0)) return fixes[k - 1].time;
  }
  return contact;
}

}  // namespace searoom
