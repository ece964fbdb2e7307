#pragma once

#include <optional>

#include "searoom/chart.hpp"
#include "searoom/vessel.hpp"
#include "sim/dice.hpp"

namespace searoom {

/// Invented confined waters, and a voyage through them from the origin.
struct RandomWaters {
  Chart chart;
  double start_heading = 0;
  Vec2 goal;
  std::optional<double> berth_heading;
  bool is_channel = false;
};

/// An archipelago or a channel. The ship has room to stop at the start, and water three beams wide leads to the goal.
/// A berth lies 6 m off a quay.
RandomWaters random_waters(Dice& dice, const Vessel& vessel, bool has_berth);

}  // namespace searoom
