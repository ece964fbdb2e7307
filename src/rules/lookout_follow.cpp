// How the lookout follows a path: step by step through the rules, skipping the ships that cannot matter yet.

#include "rules/lookout.hpp"
#include "rules/risk.hpp"
#include "rules/route_ask.hpp"

namespace searoom {
namespace {

/// A ship is watched this much farther off than a risk can begin, which covers the widened profile.
constexpr double watch_allowance = 1.2;
/// Own ship may be a little faster than her top speed.
constexpr double overspeed = 1.05;
/// A time that is this share of a step short of a whole step counts as that step.
constexpr double step_rounding = 1e-7;

/// To decide whether to watch a ship, to test her hull once, and to take one step: in itself, towards one ship, in the
/// state of a risk with her, and through the rulebook.
constexpr Work sifting_work = 30;
constexpr Work gap_work = 120;
constexpr Work step_work = 50;
constexpr Work look_work = 70;
constexpr Work risk_work = 100;
constexpr Work duties_work = 220;

bool is_idle(const Encounter& encounter) {
  return encounter.is_seen && encounter.meeting == Meeting::none && encounter.pending == Meeting::none &&
         encounter.state == ColregsState::safe;
}

/// The time until which the path keeps the velocity that it has at its fix `from`.
double steady_until(const Path& path, std::size_t from) {
  constexpr double rounding = 1e-9;
  std::size_t last = from;
  for (; last + 1 < path.size(); ++last) {
    const Vec2 change = path.fixes[last + 1].velocity - path.fixes[from].velocity;
    if (dot(change, change) > square(rounding)) break;
  }
  return path[last].time;
}

}  // namespace

std::optional<double> Lookout::first_contact(const Path& path, const Ship& ship, double reserve) const {
  const Margins& margins = ship.margins;
  const double closing = hull_.closing_speed(ship) + margins.straying.rate;
  const double end = std::min(path.end_time(), ship.prediction.valid_until());
  std::size_t hint = 0;
  for (double time = path.start_time(); time <= end;) {
    work_ += gap_work;
    const double needed = margins.least_gap + reserve * (margins.reserve + margins.straying.at(time));
    const double spare = hull_.gap(path.at(time, hint), ship, ship.prediction.at(time), needed + 1) - needed;
    if (spare <= 0) return time;
    const double safe_until = time + (spare + gap_resolution) / closing;
    const double next = std::min(safe_until, ship.prediction.next_change(time));
    time = next > end && time < end && spare < closing * (end - time) ? end : next;
  }
  return std::nullopt;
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

double Lookout::time_out_of_reach(const Step& step, const Ship& ship, const Fix& other) const {
  const Fix& own = step.own;
  const double spare = distance(own.position, other.position) - std::max(ship.reach_at(own.time), ship.comfort_reach);
  const double whatever_they_do = spare / (hull_.closing_speed(ship) + ship.reach_growth);
  if (spare <= 0 || step.steady_until <= own.time || own.time < ship.prediction.known_until()) return whatever_they_do;
  const auto on_these_courses = time_to_distance(own, other, std::max(ship.rule_reach, ship.comfort_reach));
  return std::max(whatever_they_do, std::min(on_these_courses.value_or(infinity), step.steady_until - own.time));
}

void Lookout::judge_duties(const Step& step, const Ship& ship, const Fix& other, Encounter& encounter,
                           Verdict& verdict) const {
  work_ += duties_work;
  if (encounter.meeting != Meeting::none) note_route(encounter, route_, step.own);
  const Moment now = moment(step.own, ship, other, encounter, step.reserve);
  verdict.add(verdict_at(now, encounter, cost_of(active_state(encounter)).in_region, step.log), step_);
  if (encounter.meeting != Meeting::none && encounter.state != ColregsState::safe) {
    verdict.cost += step_ * cost_of(encounter.state).active;
  }
}

double Lookout::watch_risk(const Step& step, const Ship& ship, const Fix& other, Encounter& encounter,
                           Verdict& verdict) const {
  const Fix& own = step.own;
  const Prospect prospect{step.reserve > 0 && ship.widened_profiles ? *ship.widened_profiles : ship.profiles,
                          ship.prediction, ship.room, visibility_, ship.errors};
  if (is_idle(encounter)) {
    if (ship.prediction.top_speed() == 0) return infinity;
    const double wait = time_until_risk(prospect, own, cpa_of(own, other));
    if (wait > 0) return own.time < ship.prediction.known_until() ? 0 : std::min(wait, step.steady_until - own.time);
  }
  work_ += risk_work;
  const bool was_met = encounter.meeting != Meeting::none;
  advance(encounter, prospect, own, other);
  if (!was_met && encounter.meeting != Meeting::none) verdict.cost += cost_of(active_state(encounter)).meeting;
  return 0;
}

double Lookout::judge_step(const Step& step, std::span<Encounter> encounters, Verdict& verdict) const {
  const Fix& own = step.own;
  bool must_act = false;
  bool holds_on = false;
  double crowding = 0;
  double exposure = 0;
  double soonest_look = infinity;
  work_ += step_work + static_cast<double>(watched_.size());
  for (auto& [i, next_look] : watched_) {
    if (own.time < next_look) {
      soonest_look = std::min(soonest_look, next_look);
      continue;
    }
    const Ship& ship = ships_[i];
    Encounter& encounter = encounters[i];
    if (own.time > ship.prediction.valid_until()) {
      encounter = {};
      next_look = infinity;
      continue;
    }
    work_ += look_work;
    const Fix other = ship.prediction.at(own.time);
    const double free_of_risk = watch_risk(step, ship, other, encounter, verdict);
    if (free_of_risk > step_)
      next_look = own.time + std::min(free_of_risk, time_out_of_reach(step, ship, other)) - step_ / 2;
    soonest_look = std::min(soonest_look, next_look);
    if (stands_on(encounter) && may_act(encounter, ship.profile_in(encounter), own, other)) {
      encounter.holds_on = false;
      must_act = true;
    }
    must_act = must_act || (gives_way(encounter) && cpa_of(own, other).time > 0);
    holds_on = holds_on || encounter.holds_on;

    if (has_duties(own, ship, other, encounter)) judge_duties(step, ship, other, encounter, verdict);
    if (dot(other.position - own.position, other.position - own.position) < square(ship.comfort_reach)) {
      work_ += gap_work;
      const double rate = crowding_cost(ship.margins, clearance_, hull_.gap(own, ship, other, 0),
                                        norm(own.velocity) / hull_.top_speed());
      crowding = std::max(crowding, rate);
      if (ship.margins.straying.rate > 0) exposure = std::max(exposure, rate);
    }
  }
  verdict.cost += step_ * crowding;
  verdict.exposure += step_ * exposure;
  if (exposure > 0) verdict.trouble_at = std::min(verdict.trouble_at, own.time);
  // A duty to act for one ship comes before the duty to stand on for another.
  if (must_act && holds_on) {
    for (Encounter& encounter : encounters) encounter.holds_on = false;
  }
  return soonest_look;
}

void Lookout::observe(const Fix& own, std::span<Encounter> encounters) const {
  if (ships_.empty()) return;
  watched_.clear();
  for (std::size_t i = 0; i < ships_.size(); ++i) watched_.push_back({i, own.time});
  Verdict ignored;
  judge_step({own, own.time, reserve::none}, encounters, ignored);
}

Encounter Lookout::first_sight(const Fix& own, const Ship& ship) const {
  Encounter encounter;
  advance(encounter, {ship.profiles, ship.prediction, ship.room, visibility_, ship.errors}, own,
          ship.prediction.at(own.time));
  return encounter;
}

void Lookout::choose_watched(const Path& path, std::span<const Encounter> encounters) const {
  watched_.clear();
  work_ += sifting_work * static_cast<double>(ships_.size());
  for (std::size_t i = 0; i < ships_.size(); ++i) {
    if (may_matter(ships_[i], encounters[i], path[0], path.end_time() - path.start_time()))
      watched_.push_back({i, -infinity});
  }
}

template <class GoesOn>
void Lookout::walk(const Path& path, Step step, std::span<Encounter> encounters, Verdict& verdict,
                   const Observer& observer, const GoesOn& goes_on) const {
  std::size_t hint = 0;
  const auto tick = [&](double time) { return static_cast<std::int64_t>(std::floor(time / step_ + step_rounding)); };
  for (std::int64_t k = tick(path.start_time()) + 1, last = tick(path.end_time()); k <= last && goes_on(); ++k) {
    step.own = path.at(static_cast<double>(k) * step_, hint);
    if (step.steady_until < step.own.time) step.steady_until = steady_until(path, hint);
    const double next_look = judge_step(step, encounters, verdict);
    if (observer) {
      observer(step.own, encounters);
    } else if (next_look > step.own.time + step_) {
      k = std::max(k, tick(std::min(next_look, path.end_time())) - 1);
    }
  }
}

Verdict Lookout::follow(const Path& path, std::span<Encounter> encounters, double reserve, bool stop_at_breach,
                        const Observer& observer) const {
  Verdict verdict;
  if (ships_.empty()) return verdict;
  choose_watched(path, encounters);
  for (const Watched& one : watched_) {
    const std::optional<double> contact = first_contact(path, ships_[one.index], reserve);
    if (!contact) continue;
    verdict.contact = true;
    verdict.trouble_at = std::min(verdict.trouble_at, *contact);
    if (stop_at_breach) break;
  }
  if ((verdict.contact || watched_.empty()) && !observer) return verdict;
  walk(path, {.reserve = reserve}, encounters, verdict, observer,
       [&] { return !stop_at_breach || verdict.is_lawful(); });
  return verdict;
}

Verdict Lookout::by_rules_alone(const Path& path, Encounters encounters) const {
  Verdict verdict;
  choose_watched(path, encounters);
  if (!watched_.empty()) walk(path, {}, encounters, verdict, {}, [] { return true; });
  return verdict;
}

std::vector<Breach> Lookout::breaches_on(const Path& path, Encounters encounters) const {
  std::vector<Breach> log;
  if (ships_.empty()) return log;
  choose_watched(path, encounters);
  for (const Watched& one : watched_) {
    const Ship& ship = ships_[one.index];
    const std::optional<double> contact = first_contact(path, ship, reserve::none);
    if (contact)
      log.push_back(
          {hull_gap_rule, ship.id, *contact, {hull_.intrusion(path, ship, *contact, ship.margins.least_gap), "m"}});
  }
  Verdict ignored;
  walk(path, {.log = &log}, encounters, ignored, {}, [] { return true; });
  return log;
}

}  // namespace searoom
