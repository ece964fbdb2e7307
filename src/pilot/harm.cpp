#include "pilot/harm.hpp"

#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "route/leg_search.hpp"

namespace searoom {
namespace {

/// With this price, a pass half of d_safe outside the hull gap is about as bad as crossing close ahead.
constexpr double collision_price = 1e5;
/// Predictions err, so the odds of touching fall by the factor e with each such part of a comfortable gap.
/// Towards a ship that lies still, only own errors count.
constexpr double parts_under_way = 8;
constexpr double parts_lying_still = 16;
/// In standard deviations of her position: what nearly any error stays within.
constexpr double errors_in_comfort = 4;
/// Even the gentlest touch counts as an impact at this share of her full speed.
constexpr double least_impact_share = 0.5;
/// A danger that comes after this share of the near outlook counts for less and less, since she can still move out of
/// its way.
constexpr double inescapable_share = 0.5;
/// Faster astern than this share of full speed, she is hard to steer and misleads the other ships. Per second, the
/// price of an excess of full speed is that of ten breaches.
constexpr double slow_astern_share = 0.2;
constexpr double sternway_price = 50;
/// A way that is not clear raises an alarm, however far off the danger. No ordinary breach is worth that.
constexpr double alarm_price = 2000;
/// About two seconds of a breach.
constexpr double negligible_price = 10;

/// The index of the first fix, before that time, by which the hull has touched land.
std::optional<std::size_t> first_grounding(std::span<const Fix> fixes, const LandCheck& land, double before) {
  for (std::size_t k = 1; k < fixes.size() && fixes[k].time < before; ++k) {
    if (!land.exact_cost({fixes.subspan(k - 1, 2)}, 0)) return k;
  }
  return std::nullopt;
}

/// A path to be judged among the ships.
struct Judged {
  Path path;
  const Surroundings& surroundings;
  double inescapable = 0;  ///< For how long.
};

/// How it fares against one ship, if she is at `her_at(time)`.
template <class Whereabouts>
Harm harm_if(const Lookout::Ship& ship, const Whereabouts& her_at, const Judged& judged) {
  const Path& path = judged.path;
  const OwnHull& hull = judged.surroundings.lookout.hull();
  const double closing = hull.closing_speed(ship);
  const double end = std::min(path.end_time(), ship.prediction.valid_until());
  const double least_gap = ship.margins.least_gap;
  // The margins allow for only so much of her error of position, which goes on growing while she is lost.
  const double comfortable =
      std::max({ship.profiles.inshore.hull_gap, least_gap, errors_in_comfort * ship.errors.position_m}) +
      judged.surroundings.land.clearance().safe_distance;
  const double parts = ship.prediction.top_speed() > 0 ? parts_under_way : parts_lying_still;
  const double spread = std::max(comfortable / parts, gap_resolution);
  const auto chance_at = [&](double gap) { return 1 / (1 + std::exp(gap / spread)); };
  Harm harm;
  std::size_t hint = 0;
  for (double time = path.start_time(); time <= end;) {
    const Fix own = path.at(time, hint);
    const Fix other = her_at(time);
    const double gap = hull.gap(own, ship, other, comfortable);
    harm.intrusion = std::max(harm.intrusion, least_gap - gap);
    if (gap < comfortable) {
      const double speed = distance(own.velocity, other.velocity);
      if (gap == 0 && harm.impact == 0) harm.impact = speed;
      // A glancing blow may yet be a miss, so it counts how deep the hulls would overlap.
      const double chance = chance_at(gap > 0 ? gap : -hull.overlap(own, ship, other)) - chance_at(comfortable);
      const double urgency = std::pow(judged.inescapable / std::max(judged.inescapable, time - path.start_time()), 3);
      const double severity = (least_impact_share + speed / hull.top_speed()) *
                              haste_factor(ship.margins, norm(own.velocity) / hull.top_speed());
      harm.peril = std::max(harm.peril, collision_price * chance * urgency * severity);
    }
    const double stride = gap > 0 ? std::clamp(gap - least_gap, gap_resolution, spread) : spread;
    time += std::max(stride, gap - comfortable) / closing;
  }
  return harm;
}

double sternway_fault(std::span<const Fix> fixes, const Vessel& vessel) {
  double fault = 0;
  for (std::size_t k = 1; k < fixes.size(); ++k) {
    const double excess = -dot(fixes[k].velocity, fixes[k].bow) / vessel.max_speed_mps - slow_astern_share;
    fault += sternway_price * std::max(0.0, excess) * (fixes[k].time - fixes[k - 1].time);
  }
  return fault;
}

/// A stop may only put a breach off. So if she ends at rest she is taken to lie on, and a breach beyond the near
/// outlook counts in part.
double fault_towards_ships(std::vector<Fix> fixes, const Surroundings& surroundings, double outlook) {
  constexpr double outlooks_in_all = 3;
  constexpr double late_share = 1.0 / 3;  // There is time to mend it, but perhaps no way.
  const auto penalty = [&](std::span<const Fix> part) {
    return surroundings.lookout.by_rules_alone({part}, surroundings.encounters).penalty;
  };
  const double now = fixes.front().time;
  if (fixes.back().velocity == Vec2{} && fixes.back().time < now + outlooks_in_all * outlook)
    fixes.push_back(reckoned(fixes.back(), now + outlooks_in_all * outlook));
  const double whole = penalty(fixes);
  if (whole == 0 || fixes.back().time <= now + outlook) return whole;
  const double near = penalty({fixes.begin(), std::ranges::upper_bound(fixes, now + outlook, {}, &Fix::time)});
  return std::lerp(near, whole, late_share);
}

Harm harm_along(std::span<const Fix> fixes, const Surroundings& surroundings, const Vessel& vessel) {
  Harm harm;
  if (const auto aground = first_grounding(fixes, surroundings.land, infinity))
    harm = {.grounds = true, .impact = norm(fixes[*aground].velocity)};
  for (const Lookout::Ship& ship : surroundings.lookout.ships()) {
    const Harm one = harm_by(ship, {fixes}, surroundings, vessel);
    harm = {harm.grounds, std::max(harm.impact, one.impact), std::max(harm.intrusion, one.intrusion),
            std::max(harm.hazard, one.hazard), harm.peril + one.peril};
  }
  return harm;
}

}  // namespace

double Harm::price() const { return peril + fault + lee + (is_clear() ? 0 : alarm_price); }

bool Harm::is_comfortable() const { return is_clear() && hazard == 0 && price() < negligible_price; }

double refuge_watch(const Vessel& vessel) {
  constexpr double supply_watch_s = 300;
  return supply_watch_s * std::max(1.0, manoeuvre_scale(vessel));
}

double near_outlook(const Vessel& vessel) {
  constexpr double supply_outlook_s = 180;  // Twice what she needs to stop.
  return supply_outlook_s * std::max(1.0, manoeuvre_scale(vessel));
}

/// Nothing tells when an alteration will end, so a ship may also have steadied at her last report, or do so halfway
/// through what is predicted. Each of the three is taken to be as likely as the others.
Harm harm_by(const Lookout::Ship& ship, const Path& path, const Surroundings& surroundings, const Vessel& vessel) {
  const Judged judged{path, surroundings, inescapable_share * near_outlook(vessel)};
  constexpr std::array steadying_shares{0.0, 0.5};
  const Prediction& prediction = ship.prediction;
  Harm harm = harm_if(
      ship, [&](double time) { return prediction.at(time); }, judged);
  if (!ship.may_steady_sooner()) return harm;
  for (const double share : steadying_shares) {
    const Fix steady = prediction.at(std::lerp(prediction.known_from(), prediction.known_until(), share));
    const Harm sooner = harm_if(
        ship, [&](double time) { return time < steady.time ? prediction.at(time) : reckoned(steady, time); }, judged);
    harm.hazard = std::max(harm.hazard, sooner.intrusion);
    harm.peril += sooner.peril;
  }
  harm.peril /= 1 + steadying_shares.size();
  return harm;
}

Harm harm_of(const Trajectory& trajectory, const Surroundings& surroundings, const Vessel& vessel) {
  return harm_along(fixes_of(trajectory), surroundings, vessel);
}

Harm harm_with_fault(const Trajectory& trajectory, const Surroundings& surroundings, const Vessel& vessel) {
  std::vector<Fix> fixes = fixes_of(trajectory);
  Harm harm = harm_along(fixes, surroundings, vessel);
  // A search counts a breach towards a ship `escape_weight` times, and these once.
  const double towards_chart =
      surroundings.safe_speed.penalty({fixes}, reserve::half) + surroundings.zones.penalty({fixes}, reserve::none);
  harm.fault = towards_chart / escape_weight + sternway_fault(fixes, vessel);
  harm.fault += fault_towards_ships(std::move(fixes), surroundings, near_outlook(vessel));
  return harm;
}

double lee_price(double time_to_ground, const Vessel& vessel) {
  return collision_price * least_impact_share * std::pow(std::max(0.0, 1 - time_to_ground / refuge_watch(vessel)), 3);
}

double danger_at(const Trajectory& trajectory, const Surroundings& surroundings) {
  const Verdict verdict = verdict_on(trajectory, surroundings);
  const double contact = verdict.contact ? verdict.trouble_at : infinity;
  const std::vector<Fix> fixes = fixes_of(trajectory);
  const auto aground = first_grounding(fixes, surroundings.land, contact);
  return aground ? fixes[*aground - 1].time : contact;
}

}  // namespace searoom
