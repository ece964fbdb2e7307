#pragma once

#include "route/leg_map.hpp"
#include "rules/lookout.hpp"

namespace searoom {

/// The work that one search has done, by which its schedule goes.
///
/// At sea it is reckoned from the search's own steps and the number of ships. Land far off makes each step a little
/// dearer, and would otherwise end the search sooner and so change the way that she takes.
class Effort {
 public:
  /// Keeps a reference to the map's meter.
  Effort(LegMap& map, const Lookout& lookout) : meter_(map.meter()), began_(meter_.spent()) {
    const auto& ships = lookout.ships();
    const auto is_at_sea = [](const Lookout::Ship& ship) { return ship.room.may_have_sea_room(); };
    if (!map.leg().is_offshore || !std::ranges::all_of(ships, is_at_sea)) return;
    per_step_ = step_work + ship_work * static_cast<double>(std::min(ships.size(), most_ships_at_once));
  }

  /// After that many expansions and steps of dog-legs.
  [[nodiscard]] Work after(std::size_t steps) const {
    const Work counted = meter_.spent() - began_;
    return per_step_ ? std::max(*per_step_ * static_cast<double>(steps), counted / most_excess) : counted;
  }

 private:
  /// About what a step takes in open water, and what each ship adds. Seldom do more than a few matter at once.
  static constexpr Work step_work = 20 * work::microsecond;
  static constexpr Work ship_work = 14 * work::microsecond;
  static constexpr std::size_t most_ships_at_once = 8;
  /// However the steps are reckoned, the search does at most this many times the work.
  static constexpr double most_excess = 1.7;

  const Meter& meter_;
  Work began_;
  std::optional<Work> per_step_;
};

}  // namespace searoom
