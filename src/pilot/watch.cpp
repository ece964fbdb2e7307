#include "pilot/watch.hpp"

#include "rules/regions.hpp"

namespace searoom {
namespace {

/// A ship that drops out for less than this comes back with its class.
constexpr double memory_s = 300;
/// Predictions are compared this far ahead.
constexpr double comparison_s = 300;

}  // namespace

void Watch::update(const Lookout& lookout, const Fix& own) {
  for (std::size_t i = 0; i < ids_.size(); ++i) memories_[ids_[i]] = {encounters_[i], time_};
  std::erase_if(memories_, [&](const auto& entry) { return own.time - entry.second.last_seen > memory_s; });
  time_ = own.time;
  ids_.clear();
  encounters_.clear();
  for (const Lookout::Ship& ship : lookout.ships()) {
    ids_.push_back(ship.id);
    encounters_.push_back(memories_[ship.id].encounter);
  }
  lookout.observe(own, encounters_);
}

void Watch::raise_emergencies(const Lookout& lookout, const Fix& own) {
  for (std::size_t i = 0; i < encounters_.size(); ++i) {
    const Lookout::Ship& ship = lookout.ships()[i];
    if (own.time > ship.prediction.valid_until()) continue;
    raise_emergency(encounters_[i], ship.rules, own, ship.prediction.at(own.time));
  }
}

bool Watch::is_emergency() const {
  return std::ranges::any_of(encounters_, [](const Encounter& one) { return one.state == ColregsState::emergency; });
}

void Watch::note_predictions(const Lookout& lookout) {
  expected_.clear();
  for (const Lookout::Ship& ship : lookout.ships()) expected_.emplace(ship.id, ship.prediction);
}

bool Watch::has_changed(const Lookout& lookout, double time, double tolerance) const {
  std::size_t unchanged = 0;
  for (const Lookout::Ship& ship : lookout.ships()) {
    const auto expected = expected_.find(ship.id);
    if (expected == expected_.end()) continue;
    const double then = time + comparison_s;
    if (distance(expected->second.at(then).position, ship.prediction.at(then).position) <= tolerance) ++unchanged;
  }
  return unchanged < expected_.size();
}

std::vector<TargetReport> Watch::reports(const Lookout& lookout, double time, std::size_t reported) const {
  std::vector<TargetReport> reports;
  for (std::size_t i = 0; i < encounters_.size(); ++i) {
    const Lookout::Ship& ship = lookout.ships()[i];
    TargetReport& report = reports.emplace_back(TargetReport{ship.id, encounters_[i].state, encounters_[i].meeting});
    report.is_lost = i >= reported;
    if (encounters_[i].meeting == Meeting::none) continue;
    const Fix other = ship.prediction.at(time);
    for (const Region& region : regions_of(encounters_[i], ship.rules, other, 0)) {
      report.regions.push_back(region.outline(other));
    }
  }
  return reports;
}

}  // namespace searoom
