#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "searoom/plan.hpp"
#include "sim/scripted_ship.hpp"

namespace searoom {

/// What one cycle said of a breach.
struct BreachReading {
  double cycle_s = 0;
  double due_s = 0;  ///< When the reference would break the rule most.
  double excess = 0;
};

/// A run of cycles in each of which the planner reported that its reference broke one rule towards one ship.
struct BreachSpell {
  std::string rule;
  std::optional<std::size_t> ship;  ///< Its index in the scenario. None for land or the berth.
  std::string unit;
  double from_s = 0;
  double to_s = infinity;  ///< The first cycle without it, or the end of the voyage.
  BreachReading worst{};   ///< Of all that were reported.
  /// The worst of those whose time had come. None if the breach was only foreseen, and then planned away.
  std::optional<BreachReading> reached{};
  std::vector<BreachReading> readings{};  ///< The first, and each that visibly differs from the one before.

  std::optional<std::size_t> zone{};  ///< Its index in the chart, if the rule is that of a zone.

  [[nodiscard]] bool came_to_pass() const { return reached.has_value(); }
};

/// Gathers the breaches that the planner reports, cycle by cycle, into spells.
class BreachLog {
 public:
  /// `period` is the time between cycles.
  BreachLog(std::span<const ScriptedShip> ships, double period);

  /// Her index follows those of the ships before her.
  void add_ship(std::int64_t id) { index_of_.emplace(id, index_of_.size()); }

  /// Takes all the breaches of one cycle.
  void note(double time, std::span<const BreachReport> breaches);

  /// In the order in which they began. Those that still last end at `end`.
  [[nodiscard]] std::vector<BreachSpell> spells_until(double end) const;

 private:
  /// A rule, a ship, a zone and a unit. One rule may limit both a distance and an angle, which cannot be compared.
  using Subject = std::tuple<std::string, std::optional<std::size_t>, std::optional<std::size_t>, std::string>;

  void add_reading(BreachSpell& spell, const BreachReading& reading) const;

  std::map<std::int64_t, std::size_t> index_of_;
  double period_;
  std::vector<BreachSpell> spells_;
  std::map<Subject, std::size_t> open_;  ///< The spells of the last cycle.
};

}  // namespace searoom
