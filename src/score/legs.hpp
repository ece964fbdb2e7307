#pragma once

#include <span>
#include <vector>

#include "score/room.hpp"
#include "sim/scenario.hpp"

namespace searoom::scoring {

/// How far the route turns from a course, to either side. Neither is negative.
struct RouteTurns {
  double to_port = 0;
  double to_starboard = 0;
};

/// The route that own ship was given, and her progress along it. Leg i runs from point i to point i + 1.
class Legs {
 public:
  Legs(const Scenario& scenario, std::span<const Fix> own);

  [[nodiscard]] std::size_t size() const { return points_.size() - 1; }
  [[nodiscard]] Segment line(std::size_t leg) const { return {points_[leg], points_[leg + 1]}; }
  [[nodiscard]] Vec2 along(std::size_t leg) const { return points_[leg + 1] - points_[leg]; }
  /// The leg that she is on at one of her fixes. It ends where she is nearest to its waypoint.
  [[nodiscard]] std::size_t leg_at(std::size_t fix) const;
  /// Every leg has the speed of the start, and no state is asked for at the goal.
  [[nodiscard]] bool has_one_speed() const { return has_one_speed_; }
  /// Whether there is more room than `least` along every leg.
  [[nodiscard]] bool have_room(const Room& room, double least) const;
  /// How near she must pass to the waypoint that ends a leg other than the last, if no ship is in the way.
  [[nodiscard]] double reach(std::size_t leg, const Room& room) const;
  /// What the route asks between two fixes, against the course at the first. None where land bends the way, since the
  /// legs then do not say what she has to steer.
  [[nodiscard]] std::optional<RouteTurns> turns(std::size_t from, std::size_t to, const Room& room) const;

 private:
  std::span<const Fix> own_;
  double length_;
  std::vector<Vec2> points_;
  std::vector<std::size_t> ends_;  ///< The fix that ends each leg but the last.
  bool has_one_speed_;
};

}  // namespace searoom::scoring
