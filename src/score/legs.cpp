#include "score/legs.hpp"

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "score/standard.hpp"

namespace searoom::scoring {

Legs::Legs(const Scenario& scenario, std::span<const Fix> own)
    : own_(own),
      length_(length_of(scenario.vessel)),
      points_{scenario.start.position_m},
      has_one_speed_(!scenario.goal.heading_rad && !scenario.goal.speed_mps) {
  for (const auto& [point, limit] : route_of(scenario)) {
    points_.push_back(point);
    const double share = speed_of(scenario.start) / limit.value_or(scenario.vessel.max_speed_mps);
    has_one_speed_ = has_one_speed_ && std::abs(share - 1) < standard::leg_speed_slack;
  }
  auto passed = own.begin();
  for (const Waypoint& waypoint : scenario.goal.via) {
    passed = std::ranges::min_element(passed, own.end(), {},
                                      [&](const Fix& fix) { return distance(fix.position, waypoint.position_m); });
    ends_.push_back(static_cast<std::size_t>(passed - own.begin()));
  }
}

std::size_t Legs::leg_at(std::size_t fix) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(ends_, fix) - ends_.begin());
}

bool Legs::have_room(const Room& room, double least) const {
  for (std::size_t leg = 0; leg < size(); ++leg) {
    if (!room.exceeds(line(leg), least)) return false;
  }
  return true;
}

double Legs::reach(std::size_t leg, const Room& room) const {
  const double shorter = std::min(norm(along(leg)), norm(along(leg + 1)));
  const double most_lengths = room.is_unlimited() ? standard::open_reach_lengths : standard::charted_reach_lengths;
  return std::clamp(standard::reach_share_of_leg * shorter, length_, most_lengths * length_);
}

std::optional<RouteTurns> Legs::turns(std::size_t from, std::size_t to, const Room& room) const {
  RouteTurns asked;
  const auto include = [&](Vec2 way) {
    if (norm(way) <= length_) return;  // Too short for her to steer along.
    const double turn = turn_between(own_[from].velocity, way);
    asked = {std::max(asked.to_port, -turn), std::max(asked.to_starboard, turn)};
  };
  // On the present leg she may steer along it, or straight for its end.
  include(along(leg_at(from)));
  Vec2 position = own_[from].position;
  for (std::size_t leg = leg_at(from); leg <= leg_at(to + 1 + standard::turn_ahead_s); ++leg) {
    const Vec2 waypoint = line(leg).b;
    if (!room.exceeds({position, waypoint}, length_)) return std::nullopt;
    include(waypoint - position);
    position = waypoint;
  }
  return asked;
}

}  // namespace searoom::scoring
