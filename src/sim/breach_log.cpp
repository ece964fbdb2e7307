#include "sim/breach_log.hpp"

namespace searoom {
namespace {

/// A breach that is due within this many cycles has come to pass: no ship answers her helm in less.
constexpr double cycles_too_late = 3;

/// Whether both would be told alike, in whole seconds and whole units. A time that has passed is told as "now".
bool reads_alike(const BreachReading& before, const BreachReading& now) {
  const auto seconds_left = [&](const BreachReading& one) {
    return std::round(std::max(0.0, one.due_s - now.cycle_s));
  };
  return seconds_left(before) == seconds_left(now) && std::round(before.excess) == std::round(now.excess);
}

}  // namespace

BreachLog::BreachLog(std::span<const ScriptedShip> ships, double period) : period_(period) {
  for (std::size_t i = 0; i < ships.size(); ++i) index_of_[ships[i].truth().id] = i;
}

void BreachLog::note(double time, std::span<const BreachReport> breaches) {
  std::map<Subject, std::size_t> reported;
  for (const BreachReport& breach : breaches) {
    const auto ship = breach.target ? std::optional(index_of_.at(*breach.target)) : std::nullopt;
    const Subject subject{breach.rule, ship, breach.zone, breach.unit};
    const auto [entry, is_new] = open_.try_emplace(subject, spells_.size());
    if (is_new)
      spells_.push_back({.rule = breach.rule, .ship = ship, .unit = breach.unit, .from_s = time, .zone = breach.zone});
    add_reading(spells_[entry->second], {time, breach.time_s, breach.excess});
    reported.insert(*entry);
  }
  for (const auto& [subject, index] : open_) {
    if (!reported.contains(subject)) spells_[index].to_s = time;
  }
  open_ = std::move(reported);
}

void BreachLog::add_reading(BreachSpell& spell, const BreachReading& reading) const {
  const bool is_first = spell.readings.empty();
  if (is_first || reading.excess > spell.worst.excess) spell.worst = reading;
  const bool is_due = reading.due_s <= reading.cycle_s + cycles_too_late * period_;
  if (is_due && (!spell.reached || reading.excess > spell.reached->excess)) spell.reached = reading;
  if (is_first || !reads_alike(spell.readings.back(), reading)) spell.readings.push_back(reading);
}

std::vector<BreachSpell> BreachLog::spells_until(double end) const {
  std::vector<BreachSpell> spells = spells_;
  for (BreachSpell& spell : spells) spell.to_s = std::min(spell.to_s, end);
  return spells;
}

}  // namespace searoom
