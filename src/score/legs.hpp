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

/// How far beyond its limit a cross-track error is, which is positive to starboard. Negative within the limits.
inline double excess_over(const CrossTrack& limits, double off) {
  return std::abs(off) - (off < 0 ? limits.port_m : limits.starboard_m);
}

/// The route that own ship was given, and her progress along it. Leg i runs from point i to point i + 1.
class Legs {
 public:
  Legs(const Scenario& scenario, std::span<const Fix> own, const Room& room);

  [[nodiscard]] std::size_t size() const { return points_.size() - 1; }
  [[nodiscard]] Segment line(std::size_t leg) const { return {points_[leg], points_[leg + 1]}; }
  [[nodiscard]] Vec2 along(std::size_t leg) const { return points_[leg + 1] - points_[leg]; }
  /// The length of the given leg that this one is, or is a piece of.
  [[nodiscard]] double given_length(std::size_t leg) const { return given_lengths_[leg]; }
  /// The leg that she is on at one of her fixes. Legs are taken in order, and each ends where she first passes its
  /// waypoint, so a route may come by the same place again.
  [[nodiscard]] std::size_t leg_at(std::size_t fix) const;
  /// Her fixes on a leg, with one more at either end.
  [[nodiscard]] std::span<const Fix> fixes_on(std::size_t leg) const;
  /// Whether the track goes on beyond the leg's start.
  [[nodiscard]] bool is_begun(std::size_t leg) const { return leg == 0 || ends_[leg - 1] + 1 < own_.size(); }
  /// The fix, from `from` on, at which she passes the waypoint that ends a leg: where she first draws away from it
  /// within reach, or else where she is nearest.
  [[nodiscard]] std::size_t passing(std::size_t leg, std::size_t from, double reach) const;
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
  /// As passing(), but she has also passed the waypoint once she draws away beyond the end of its leg, however far off.
  [[nodiscard]] std::size_t end_of(std::size_t leg, std::size_t from, double reach) const;

  std::span<const Fix> own_;
  double length_;
  std::vector<Vec2> points_;
  std::vector<double> given_lengths_;  ///< For each leg, that of the given leg which it is a piece of.
  std::vector<double> sailed_;         ///< The distance up to each fix.
  std::vector<std::size_t> ends_;      ///< The fix that ends each leg but the last.
  bool has_one_speed_;
};

}  // namespace searoom::scoring
