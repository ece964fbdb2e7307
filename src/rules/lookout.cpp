#include "rules/lookout.hpp"

#include <numeric>

#include "model/trajectory.hpp"
#include "world/clearance.hpp"

namespace searoom {
namespace {

/// Shorter steps than this would slow the search more than they would sharpen the verdict.
constexpr double shortest_step_s = 1;
/// A ship is watched this much farther off than a risk can begin, which covers the widened profile.
constexpr double watch_allowance = 1.2;
/// Own ship may be a little faster than her top speed.
constexpr double overspeed = 1.05;
/// A time that is this share of a step short of a whole step counts as that step.
constexpr double step_rounding = 1e-7;

bool is_idle(const Encounter& encounter) {
  return encounter.is_seen && encounter.meeting == Meeting::none && encounter.pending == Meeting::none &&
         encounter.state == ColregsState::safe;
}

/// The width of the ship's narrowest region, which no step of the rules may leap.
double narrowest_region(const Lookout::Ship& ship) {
  const auto& ranges = ship.profile.ranges;
  return 2 * (ranges ? ranges->bow_bar_radius * ranges->passing : ship.margins.usual_gap);
}

}  // namespace

Lookout::Lookout(const Situation& situation, const Options& options, const Vessel& vessel)
    : turning_places_(situation.turning_places),
      costs_(options.colregs.costs),
      clearance_(clearance_for(options, vessel)),
      hull_(vessel) {
  const Fix own = fix_of(situation.own);
  ships_.reserve(situation.ships.size());
  for (const OtherShip& other : situation.ships) {
    Ship& ship = ships_.emplace_back(Ship{other, profile_for(options, vessel, other), {}, {}});
    if (situation.disturbance || !ship.is_known_exactly()) ship.widened_profile = widened(ship.profile);
    ship.margins = margins_for(ship, ship.profile, own, hull_, clearance_, options.own_errors.position_m);
    ship.rule_reach = reach_of_rules(ship.profile);
    ship.comfort_reach =
        hull_.radius() + ship.radius + ship.margins.least_gap + ship.margins.comfort_scale * clearance_.safe_distance;
    const double closing = hull_.top_speed() + ship.prediction.top_speed();
    step_ = std::min(step_, ship.profile.longest_step);
    while (step_ > shortest_step_s && step_ * closing > narrowest_region(ship)) step_ /= 2;
  }
}

Moment Lookout::moment(const Fix& own, const Ship& ship, const Fix& other, const Encounter& encounter,
                       double reserve) const {
  const auto holds_own = [&](const TurningPlace& place) {
    return dot(place.centre - own.position, place.centre - own.position) < square(place.radius);
  };
  const bool is_route_turning = encounter.meeting != Meeting::none && !encounter.owes_alteration &&
                                std::ranges::any_of(turning_places_, holds_own);
  return {own, other, ship, encounter, ship.profile, reserve, ship.margins.straying.at(own.time), is_route_turning};
}

bool Lookout::touches(const Path& path, const Ship& ship, double reserve) const {
  const Margins& margins = ship.margins;
  const double closing = hull_.closing_speed(ship) + margins.straying.rate;
  const double end = std::min(path.end_time(), ship.prediction.valid_until());
  std::size_t hint = 0;
  for (double time = path.start_time(); time <= end;) {
    const double needed = margins.least_gap + reserve * (margins.reserve + margins.straying.at(time));
    const double spare = hull_.gap(path.at(time, hint), ship, ship.prediction.at(time), needed + 1) - needed;
    if (spare <= 0) return true;
    const double safe_until = time + (spare + gap_resolution) / closing;
    const double next = std::min(safe_until, ship.prediction.next_change(time));
    time = next > end && time < end && spare < closing * (end - time) ? end : next;
  }
  return false;
}

bool Lookout::may_matter(const Ship& ship, const Encounter& encounter, const Fix& own, double duration) const {
  if (!is_idle(encounter)) return true;
  const Window& entry = ship.profile.risk.widest_entry;
  const double near =
      std::max({watch_allowance * entry.distance, ship.rule_reach, hull_.radius() + ship.comfort_reach}) +
      ship.margins.straying.most;
  const double speed = overspeed * hull_.top_speed();
  const double span = duration + std::max(entry.earliest, -entry.latest);
  const Fix other = ship.prediction.at(own.time);
  // Own ship gains on a slower one all the time, so the end of the span decides.
  if (ship.prediction.known_until() <= own.time && ship.prediction.top_speed() <= speed) {
    return distance(other.position + span * other.velocity, own.position) <
           near + speed * (span - 2 * std::min(0.0, entry.latest));
  }
  return distance(other.position, own.position) < near + (speed + ship.prediction.top_speed()) * span;
}

void Lookout::judge_duties(const Fix& own, const Ship& ship, const Fix& other, Encounter& encounter, double reserve,
                           Verdict& verdict) const {
  const Moment now = moment(own, ship, other, encounter, reserve);
  verdict.add(verdict_at(now, encounter, cost_of(state_of(encounter.meeting)).in_region), step_);
  // After a turn of the route, the duties of the helm go on from the course and speed with which she leaves it.
  if (now.is_route_turning && is_under_way(own)) encounter.own_velocity = own.velocity;
  if (encounter.meeting != Meeting::none && encounter.state != ColregsState::safe) {
    verdict.cost += step_ * cost_of(encounter.state).active;
  }
}

void Lookout::judge_step(const Fix& own, std::span<Encounter> encounters, double reserve, Verdict& verdict) const {
  bool must_act = false;
  bool holds_on = false;
  double crowding = 0;
  double exposure = 0;
  for (const std::size_t i : watched_) {
    const Ship& ship = ships_[i];
    Encounter& encounter = encounters[i];
    if (own.time > ship.prediction.valid_until()) {
      encounter = {};
      continue;
    }
    const Fix other = ship.prediction.at(own.time);
    const RuleProfile& profile = reserve > 0 && ship.widened_profile ? *ship.widened_profile : ship.profile;
    if (!is_idle(encounter) || profile.risk.widest_entry.holds(cpa_of(own, other))) {
      const bool was_met = encounter.meeting != Meeting::none;
      advance(encounter, profile, own, other);
      if (!was_met && encounter.meeting != Meeting::none) verdict.cost += cost_of(state_of(encounter.meeting)).meeting;
    }
    if (stands_on(encounter.meeting) && may_act(encounter, ship.profile, own, other)) {
      encounter.holds_on = false;
      must_act = true;
    }
    must_act = must_act || (gives_way(encounter.meeting) && cpa_of(own, other).time > 0);
    holds_on = holds_on || encounter.holds_on;

    const double squared_range = dot(other.position - own.position, other.position - own.position);
    if (encounter.meeting != Meeting::none || squared_range < square(ship.rule_reach + ship.margins.straying.most)) {
      judge_duties(own, ship, other, encounter, reserve, verdict);
    }
    if (squared_range < square(ship.comfort_reach)) {
      const double rate = crowding_cost(ship.margins, clearance_, hull_.gap(own, ship, other, 0),
                                        norm(own.velocity) / hull_.top_speed());
      crowding = std::max(crowding, rate);
      if (ship.margins.straying.rate > 0) exposure = std::max(exposure, rate);
    }
  }
  verdict.cost += step_ * crowding;
  verdict.exposure += step_ * exposure;
  // A duty to act for one ship comes before the duty to stand on for another.
  if (must_act && holds_on) {
    for (Encounter& encounter : encounters) encounter.holds_on = false;
  }
}

void Lookout::observe(const Fix& own, std::span<Encounter> encounters) const {
  if (ships_.empty()) return;
  watched_.resize(ships_.size());
  std::iota(watched_.begin(), watched_.end(), 0);
  Verdict ignored;
  judge_step(own, encounters, reserve::none, ignored);
}

Verdict Lookout::follow(const Path& path, std::span<Encounter> encounters, double reserve, bool stop_at_breach,
                        const Observer& observer) const {
  Verdict verdict;
  if (ships_.empty()) return verdict;
  watched_.clear();
  for (std::size_t i = 0; i < ships_.size(); ++i) {
    if (!may_matter(ships_[i], encounters[i], path[0], path.end_time() - path.start_time())) continue;
    watched_.push_back(i);
    verdict.contact = verdict.contact || touches(path, ships_[i], reserve);
  }
  if ((verdict.contact || watched_.empty()) && !observer) return verdict;
  std::size_t hint = 0;
  const auto tick = [&](double time) { return static_cast<std::int64_t>(std::floor(time / step_ + step_rounding)); };
  for (std::int64_t k = tick(path.start_time()) + 1, last = tick(path.end_time()); k <= last; ++k) {
    const Fix own = path.at(static_cast<double>(k) * step_, hint);
    judge_step(own, encounters, reserve, verdict);
    if (observer) observer(own, encounters);
    if (stop_at_breach && !verdict.is_lawful()) break;
  }
  return verdict;
}

double Lookout::quiet_after(const Box& area) const {
  const Vec2 centre = area.centre();
  double quiet = -infinity;
  for (const Ship& ship : ships_) {
    if (ship.prediction.top_speed() == 0) continue;
    const Fix last = ship.prediction.at(ship.prediction.known_until());
    const double reach = norm(area.size()) / 2 + ship.radius + ship.profile.risk.widest_entry.distance;
    const Cpa cpa = cpa_of({last.time, centre, {1, 0}, {}}, last);
    const double speed = norm(last.velocity);
    double leaves = last.time;
    if (speed > same_velocity && cpa.is_within(reach)) {
      leaves += std::max(0.0, cpa.time + std::sqrt(square(reach) - dot(cpa.miss, cpa.miss)) / speed);
    }
    quiet = std::max(quiet, std::min(leaves, ship.prediction.valid_until()));
  }
  return quiet;
}

}  // namespace searoom
