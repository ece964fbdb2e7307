#include "rules/lookout.hpp"

#include "model/trajectory.hpp"
#include "rules/risk.hpp"
#include "rules/route_ask.hpp"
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

/// The longest step of the rules that leaps none of the ship's regions, as the room is now.
double step_for(const Lookout::Ship& ship, const Fix& own, bool is_at_sea, double closing) {
  const RuleProfile& profile = ship.profiles.in(is_at_sea);
  const double bar = profile.ranges.bow_bar_radius * ship.passing_at(own.time);
  const double narrowest = 2 * (is_at_sea ? bar : std::max(bar, ship.margins.usual_gap));
  double step = profile.longest_step;
  while (step > shortest_step_s && step * closing > narrowest) step /= 2;
  return step;
}

double rule_reach_for(const Lookout::Ship& ship, double passing) {
  return reach_of_rules(ship.profiles.inshore, passing) + ship.margins.straying.most;
}

Window widest_entry_for(const RuleProfiles& profiles, const TrackRoom& room, const Prediction& prediction) {
  if (prediction.top_speed() == 0) return {};
  const Window& sea = profiles.sea.risk.widest_entry;
  const Window& inshore = profiles.inshore.risk.widest_entry;
  if (room.is_all_sea()) return sea;
  if (!room.has_room()) return inshore;
  const Window warning{inshore.distance_for(profiles.sea.ranges.full_passing),
                       std::max(inshore.earliest, profiles.inshore.wrong_side.end_on_warning), inshore.latest};
  if (!room.may_have_sea_room()) return warning;
  return {std::max(sea.distance, warning.distance), std::max(sea.earliest, warning.earliest),
          std::min(sea.latest, warning.latest)};
}

}  // namespace

Lookout::Lookout(const Situation& situation, const Options& options, const Vessel& vessel)
    : route_(situation.route),
      visibility_(situation.visibility),
      costs_(options.colregs.costs),
      clearance_(clearance_for(options, vessel)),
      hull_(vessel) {
  const Fix own = fix_of(situation.own);
  ships_.reserve(situation.ships.size());
  for (const OtherShip& other : situation.ships) {
    const RuleProfiles profiles = profiles_for(options, vessel, other, situation.room);
    Ship& ship =
        ships_.emplace_back(Ship{other, profiles, {situation.room, profiles.sea.ranges, other.prediction, own.time}});
    if (situation.disturbance || !ship.is_known_exactly()) ship.widened_profiles = widened(profiles);
    const bool is_at_sea = ship.room.is_at_sea(ship.prediction, own, 0);
    ship.margins = margins_for(ship, profiles.in(is_at_sea), ship.passing_at(own.time), own, hull_, clearance_,
                               options.own_errors.position_m);
    const Fix last = ship.prediction.at(std::max(own.time, ship.prediction.known_until()));
    if (situation.goal && !is_under_way(last)) ship.goal_range = distance(last.position, *situation.goal);
    ship.rule_reach = rule_reach_for(
        ship, ship.room.is_passing_fixed() ? ship.passing_at(own.time) : profiles.sea.ranges.full_passing);
    ship.least_rule_reach = rule_reach_for(ship, 0);
    ship.comfort_reach =
        hull_.radius() + ship.radius + ship.margins.least_gap + ship.margins.comfort_scale * clearance_.safe_distance;
    ship.entry = widest_entry_for(profiles, ship.room, ship.prediction);
    step_ = std::min(step_, step_for(ship, own, is_at_sea, hull_.top_speed() + ship.prediction.top_speed()));
  }
}

double Lookout::looks_per_second() const {
  constexpr double still_share = 0.1;  // A ship that lies still is looked at only when she is near.
  double looks = 0;
  for (const Ship& ship : ships_) looks += ship.prediction.top_speed() > 0 ? 1 : still_share;
  return looks / step_;
}

Moment Lookout::moment(const Fix& own, const Ship& ship, const Fix& other, const Encounter& encounter, double reserve) {
  return {own,
          other,
          ship,
          encounter,
          ship.profile_in(encounter),
          ship.passing_at(own.time),
          reserve,
          ship.margins.straying.at(own.time),
          ship.goal_range};
}

bool Lookout::has_duties(const Fix& own, const Ship& ship, const Fix& other, const Encounter& encounter) {
  const Vec2 offset = other.position - own.position;
  if (encounter.meeting != Meeting::none) return true;
  if (dot(offset, offset) >= square(ship.rule_reach)) return false;
  if (ship.room.is_passing_fixed()) return true;
  const double share = ship.passing_at(own.time) / ship.profiles.sea.ranges.full_passing;
  return dot(offset, offset) < square(std::lerp(ship.least_rule_reach, ship.rule_reach, share));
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
  const Window& entry = ship.entry;
  const double near =
      std::max({watch_allowance * entry.distance, ship.rule_reach, hull_.radius() + ship.comfort_reach}) +
      ship.margins.straying.most;
  const double speed = overspeed * hull_.top_speed();
  const double span = duration + std::max(entry.earliest, -entry.latest);
  const Fix other = ship.prediction.at(own.time);
  // If own ship is the faster and can reach the other at all, she can at the end of the span.
  if (ship.prediction.known_until() <= own.time && ship.prediction.top_speed() <= speed) {
    return distance(other.position + span * other.velocity, own.position) <
           near + speed * (span - 2 * std::min(0.0, entry.latest));
  }
  return distance(other.position, own.position) < near + (speed + ship.prediction.top_speed()) * span;
}

void Lookout::judge_duties(const Fix& own, const Ship& ship, const Fix& other, Encounter& encounter, double reserve,
                           Verdict& verdict) const {
  if (encounter.meeting != Meeting::none) note_route(encounter, route_, own);
  const Moment now = moment(own, ship, other, encounter, reserve);
  verdict.add(verdict_at(now, encounter, cost_of(active_state(encounter)).in_region), step_);
  if (encounter.meeting != Meeting::none && encounter.state != ColregsState::safe) {
    verdict.cost += step_ * cost_of(encounter.state).active;
  }
}

void Lookout::judge_step(const Fix& own, std::span<Encounter> encounters, double reserve, Verdict& verdict) const {
  bool must_act = false;
  bool holds_on = false;
  double crowding = 0;
  double exposure = 0;
  for (auto& [i, next_look] : watched_) {
    if (own.time < next_look - step_) continue;
    const Ship& ship = ships_[i];
    Encounter& encounter = encounters[i];
    if (own.time > ship.prediction.valid_until()) {
      encounter = {};
      continue;
    }
    const Fix other = ship.prediction.at(own.time);
    const Prospect prospect{reserve > 0 && ship.widened_profiles ? *ship.widened_profiles : ship.profiles,
                            ship.prediction, ship.room, visibility_};
    if (!is_idle(encounter) || may_be_risk(prospect, cpa_of(own, other))) {
      const bool was_met = encounter.meeting != Meeting::none;
      advance(encounter, prospect, own, other);
      if (!was_met && encounter.meeting != Meeting::none) verdict.cost += cost_of(active_state(encounter)).meeting;
    }
    if (stands_on(encounter) && may_act(encounter, ship.profile_in(encounter), own, other)) {
      encounter.holds_on = false;
      must_act = true;
    }
    must_act = must_act || (gives_way(encounter) && cpa_of(own, other).time > 0);
    holds_on = holds_on || encounter.holds_on;

    const double squared_range = dot(other.position - own.position, other.position - own.position);
    if (ship.prediction.top_speed() == 0 && is_idle(encounter)) {
      const double spare = std::sqrt(squared_range) - std::max(ship.rule_reach, ship.comfort_reach);
      next_look = own.time + spare / hull_.closing_speed(ship);
    }
    if (has_duties(own, ship, other, encounter)) judge_duties(own, ship, other, encounter, reserve, verdict);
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
  watched_.clear();
  for (std::size_t i = 0; i < ships_.size(); ++i) watched_.push_back({i, own.time});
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
    watched_.push_back({i, path.start_time()});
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
    const double reach =
        norm(area.size()) / 2 + ship.radius + std::max(ship.entry.distance, ship.passing_at(last.time));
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
