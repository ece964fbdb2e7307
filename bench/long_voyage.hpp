#pragma once

#include <functional>
#include <vector>

#include "sim/scenario.hpp"

namespace searoom::bench {

inline constexpr double hour = 3600;

/// Other ships that hold their course and speed. When one has gone, a newcomer takes her place.
struct PassingShips {
  std::size_t count = 0;
  /// Where a new ship appears. At the start of the voyage, own ship's time is 0.
  std::function<Target(const TimedState& own)> newcomer;
  std::function<bool(Vec2 ship, Vec2 own)> has_gone;
};

/// A 122 m ferry at the origin, heading north at 12 knots. The goal is still to be set.
Scenario ferry_under_way();

/// A ship of that length, with the beam of a merchant ship. The voyage gives her an id.
Target ship_under_way(double time, Vec2 position, double course, double speed, double length);

/// That many ships within a range of own ship. Each heads into that circle: at the start from anywhere in it, and later
/// from its edge.
PassingShips ships_at_sea(std::size_t count, double range_m);

/// Sails until she arrives or `most_s` have passed, and prints a Markdown table of memory and time with a row for each
/// `row_s`. It keeps no record of the voyage, so any growth of the heap is the planner's. True if she arrived.
bool sail_and_tabulate(const Scenario& scenario, const PassingShips& traffic, double row_s, double most_s);

}  // namespace searoom::bench
