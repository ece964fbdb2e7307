#include "pilot/harm.hpp"

#include "model/particulars.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

/// The index of the first fix, before that time, by which the hull has touched land.
std::optional<std::size_t> first_grounding(std::span<const Fix> fixes, const LandCheck& land, double before) {
  for (std::size_t k = 1; k < fixes.size() && fixes[k].time < before; ++k) {
    if (!land.exact_cost({fixes.subspan(k - 1, 2)}, 0)) return k;
  }
  return std::nullopt;
}

}  // namespace

double refuge_watch(const Vessel& vessel) {
  constexpr double supply_watch_s = 300;
  return supply_watch_s * std::max(1.0, manoeuvre_scale(vessel));
}

Harm harm_of(const Trajectory& trajectory, const Surroundings& surroundings) {
  const std::vector<Fix> fixes = fixes_of(trajectory);
  Harm harm;
  if (const auto aground = first_grounding(fixes, surroundings.land, infinity))
    harm = {.grounds = true, .impact = norm(fixes[*aground].velocity)};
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
  const auto aground = first_grounding(fixes, surroundings.land, contact);
  return aground ? fixes[*aground - 1].time : contact;
}

}  // namespace searoom
