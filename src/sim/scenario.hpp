#pragma once

#include <optional>
#include <string>
#include <vector>

#include "searoom/planner.hpp"
#include "sim/scripted_ship.hpp"

namespace searoom {

/// A voyage to sail, in the flat frame about own ship's start.
struct Scenario {
  std::string title;
  Vessel vessel;
  bool is_vessel_estimated = false;
  Chart chart;
  Options options;
  State start;
  Goal goal;
  std::vector<ScriptedShip> ships;
  double foresight_s = 0;
  double period_s = 2;
  std::optional<double> deadline_s;  ///< For each cycle, on the wall clock.
  double patience_s = 1800;          ///< The voyage is given up after waiting this long for a way.
};

/// The waypoints, with the goal as the last.
std::vector<Waypoint> route_of(const Scenario& scenario);

/// The time to sail the legs at their speeds, with no regard for land, traffic or turns.
double direct_passage(const Scenario& scenario);

}  // namespace searoom
