#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "model/conditions.hpp"
#include "searoom/planner.hpp"
#include "sim/scenery.hpp"
#include "sim/scripted_ship.hpp"
#include "sim/sensors.hpp"

namespace searoom {

/// Who steers another ship: nobody, so that she follows her track; a RuleKeeper; or a planner of her own.
enum class Behaviour { ignores_rules, keeps_rules, searoom };

/// How one of the other ships reacts to the ships round her.
struct Reaction {
  std::int64_t id = 0;
  Behaviour behaviour = Behaviour::ignores_rules;
  std::vector<RoutePoint> route{};  ///< At least two points, and a leg with a speed above 0.
};

/// A voyage to sail, in the flat frame about own ship's start.
struct Scenario {
  std::string title;
  Vessel vessel;
  bool is_vessel_estimated = false;
  Chart chart;
  Scenery scenery;
  Options options;
  State start;
  Goal goal;
  /// Where legs were cut into pieces, the number of the given leg that each leg of `goal` belongs to. Otherwise empty.
  std::vector<std::size_t> leg_numbers;
  std::vector<ScriptedShip> ships;
  std::vector<Reaction> reactions;  ///< A ship that has none follows her track whatever happens.
  Conditions conditions;            ///< The true ones.
  /// On a long route, the heading of true north at each place of one ship's track in turn. Each ship needs her own
  /// copy. Without it, the weather has the same direction all over the frame.
  std::function<double(Vec2)> true_north;
  /// The true current, if it varies. Where it is not known, that of the conditions stands in.
  std::shared_ptr<const CurrentField> currents;
  double weather_known = 1;            ///< The share of the wind and the current that the planner is told.
  std::optional<double> visibility_m;  ///< Clear if not given. The planner is told it.
  Noise noise;
  double foresight_s = 0;            ///< How much of other ships' true future the planner is told.
  double period_s = 2;               ///< The time between cycles.
  std::optional<double> deadline_s;  ///< For each cycle, on the wall clock.
  double patience_s = 1800;          ///< The voyage is given up after waiting this long for a way.
};

/// Whether the voyage starts and ends with a mile of room. Pictures and files then take the scale of the sea.
bool is_at_sea(const Scenario& scenario);

/// The waypoints, with the goal as the last.
std::vector<Waypoint> route_of(const Scenario& scenario);

/// The number, from 1, that a leg of the goal has in the route as it was given. The waypoint that ends it has the same.
std::size_t leg_number(const Scenario& scenario, std::size_t leg);
/// Whether a leg of the goal ends at a waypoint that was given, and not where a long leg was cut.
bool ends_given_leg(const Scenario& scenario, std::size_t leg);

/// The time to sail the legs at their speeds, with no regard for land, traffic or turns.
double direct_passage(const Scenario& scenario);

/// Ample time for a passage that is expected to take that long, with detours and long waits. One that takes longer is
/// going round in circles.
double time_allowed(const Scenario& scenario, double passage);

/// A time by which she has arrived or given up, with detours and a wait for the tide. Forecasts are read that far.
double longest_voyage(const Scenario& scenario);

}  // namespace searoom
