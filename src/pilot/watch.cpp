#include "pilot/watch.hpp"

namespace searoom {
namespace {

/// A ship that drops out for less than this comes back with its class.
constexpr double memory_s = 300;
/// Predictions are compared this far ahead, where a small change of course or speed shows.
constexpr double comparison_s = 300;

/// Rule 7(c): one inexact report is scanty information. For this long, the class of a meeting at first sight is
/// worked out again from all reports so far.
constexpr double first_reports_s = 20;
/// A ship whose velocity has changed by this many errors of the first report has altered, and says no more of how she
/// lay.
constexpr double steady_errors = 4;

/// The second if it is a meeting at sea of another class, or asks more of her after all: a bold alteration, or the
/// full distance. Inshore a ship may have turned even in that time.
Encounter corrected(const Encounter& held, const Encounter& seen_again) {
  const bool differs = seen_again.meeting != held.meeting || seen_again.is_in_fog != held.is_in_fog ||
                       (seen_again.owes_alteration && !held.owes_alteration) ||
                       (seen_again.is_class_in_doubt && !held.is_class_in_doubt);
  return differs && seen_again.meeting != Meeting::none && seen_again.is_at_sea ? seen_again : held;
}

}  // namespace

void Watch::update(const Lookout& lookout, const Fix& own) {
  for (std::size_t i = 0; i < ids_.size(); ++i) {
    Memory& memory = memories_[ids_[i]];
    memory.encounter = encounters_[i];
    memory.last_seen = time_;
  }
  std::erase_if(memories_, [&](const auto& entry) { return own.time - entry.second.last_seen > memory_s; });
  time_ = own.time;
  ids_.clear();
  encounters_.clear();
  for (const Lookout::Ship& ship : lookout.ships()) {
    ids_.push_back(ship.id);
    const Vec2 velocity = ship.prediction.at(own.time).velocity;
    const auto [known, is_new] = memories_.try_emplace(ship.id, Memory{.encounter = {},
                                                                       .first_seen_from = own,
                                                                       .first_velocity = velocity,
                                                                       .first_error = ship.errors.velocity_mps});
    const Memory& memory = known->second;
    const bool is_in_doubt = !is_new && !ship.is_known_exactly() &&
                             own.time < memory.first_seen_from.time + first_reports_s &&
                             distance(velocity, memory.first_velocity) < steady_errors * memory.first_error;
    encounters_.push_back(is_in_doubt ? corrected(memory.encounter, lookout.first_sight(memory.first_seen_from, ship))
                                      : memory.encounter);
  }
  lookout.observe(own, encounters_);
}

void Watch::raise_emergencies(const Lookout& lookout, const Fix& own) {
  for (std::size_t i = 0; i < encounters_.size(); ++i) {
    const Lookout::Ship& ship = lookout.ships()[i];
    if (own.time > ship.prediction.valid_until()) continue;
    raise_emergency(encounters_[i], ship.profile_in(encounters_[i]), own, ship.prediction.at(own.time));
  }
}

bool Watch::is_emergency() const {
  return std::ranges::any_of(encounters_, [](const Encounter& one) { return one.state == ColregsState::emergency; });
}

void Watch::note_predictions(const Situation& situation) {
  expected_.clear();
  for (const OtherShip& ship : situation.ships) expected_.emplace(ship.id, ship.prediction);
}

bool Watch::has_changed(const Situation& situation, double tolerance) const {
  std::size_t unchanged = 0;
  for (const OtherShip& ship : situation.ships) {
    const auto expected = expected_.find(ship.id);
    if (expected == expected_.end()) continue;
    const double then = situation.own.time_s + comparison_s;
    if (distance(expected->second.at(then).position, ship.prediction.at(then).position) <= tolerance) ++unchanged;
  }
  return unchanged < expected_.size();
}

std::vector<TargetReport> Watch::reports(const Lookout& lookout, const Fix& own) const {
  std::vector<TargetReport> reports;
  std::vector<Region> regions;
  for (std::size_t i = 0; i < encounters_.size(); ++i) {
    const Lookout::Ship& ship = lookout.ships()[i];
    TargetReport& report = reports.emplace_back(TargetReport{ship.id, encounters_[i].state, encounters_[i].meeting});
    report.is_lost = ship.is_lost;
    if (encounters_[i].meeting == Meeting::none) continue;
    report.is_in_fog = encounters_[i].is_in_fog;
    const Fix other = ship.prediction.at(own.time);
    find_regions(Lookout::moment(own, ship, other, encounters_[i], reserve::none), regions);
    for (const Region& region : regions) report.regions.push_back(region.outline(other));
  }
  return reports;
}

}  // namespace searoom
