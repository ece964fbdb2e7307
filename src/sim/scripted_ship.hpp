#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/convex.hpp"
#include "world/prediction.hpp"

namespace searoom {

/// Limits on a scenario's ships and on one ship's waypoints, so that no file can demand unbounded time and memory.
inline constexpr std::size_t most_ships = 5000;
inline constexpr std::size_t most_waypoints = 20000;

/// What a ship said of herself at one time.
struct Report {
  TargetState state;
  TargetErrors errors;
  NavStatus status = NavStatus::under_way;
  double arrival_s = 0;       ///< When the planner is told; no earlier than the state's time.
  double stale_s = infinity;  ///< When she could be too far from where it says, and the planner is told no longer.
};

/// A corner of another ship's route.
struct RoutePoint {
  Vec2 position;
  double speed = 0;  ///< On the leg that ends here.
  double turn_radius = 0;
};

double top_speed_on(const std::vector<RoutePoint>& route);

/// The track along a route from time `start`, with arcs at the corners that have a radius. A ship whose leg has no
/// speed stays where it is. Empty if the route has no length.
std::vector<TargetState> track_along(const std::vector<RoutePoint>& route, double start);

/// Another ship, and the track that she truly sails.
class ScriptedShip {
 public:
  /// `truth.track` is that of a point from which the hull's centre lies at `centre`, in the ship's frame.
  ScriptedShip(std::string name, Target truth, Vec2 centre = {});

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Target& truth() const { return truth_; }
  [[nodiscard]] Convex hull() const { return Convex::rectangle(truth_.length_m, truth_.width_m); }

  /// The hull's centre; none before the ship appears, and after she has gone.
  [[nodiscard]] std::optional<Fix> at(double time) const;
  /// What the planner is told: her newest report if she makes any, or else her true track for `foresight` seconds.
  [[nodiscard]] std::optional<Target> report(double time, double foresight) const;

  [[nodiscard]] TargetState state_at(double time) const;

  /// Gives the planner these reports, in order of arrival, in place of her true track. She disappears after `until`.
  void set_reports(std::vector<Report> reports, double until);
  [[nodiscard]] double until() const { return until_; }

  /// Continues the track with a later state.
  void extend(const TargetState& state);

 private:
  std::string name_;
  Target truth_;
  Vec2 centre_;
  Prediction motion_;
  std::vector<Report> reports_;
  double until_ = infinity;
};

}  // namespace searoom
