#include "rules/route_ask.hpp"

namespace searoom {
namespace {

void allow_turn(RouteAsk& ask, double turn) {
  ask.least_turn = std::min(ask.least_turn, static_cast<float>(turn));
  ask.most_turn = std::max(ask.most_turn, static_cast<float>(turn));
}

void allow(Encounter& encounter, const RouteLine& part) {
  RouteAsk& ask = encounter.route;
  if (!part.is_by_choice) allow_turn(ask, turn_between(encounter.own_velocity, part.course));
  // At sea the helm is bound, so land must be able to free it. Inshore a turn only costs.
  if (part.is_bent && encounter.is_at_sea) {
    allow_turn(ask, -pi);
    allow_turn(ask, pi);
  }
  if (!part.changes_speed) return;
  const auto pace = static_cast<float>(part.speed / norm(encounter.own_velocity));
  ask.least_pace = std::min(ask.least_pace, pace);
  ask.most_pace = std::max(ask.most_pace, pace);
}

}  // namespace

void note_route(Encounter& encounter, std::span<const RouteLine> route, const Fix& own) {
  if (route.empty()) return;
  const std::size_t nearest = nearest_line(route, own.position);
  const RouteLine& here = route[nearest];
  const Vec2 to_end = here.line.b - own.position;
  const bool is_near_end = dot(to_end, to_end) < square(here.wheel_over);
  const RouteLine& ahead = is_near_end && nearest + 1 < route.size() ? route[nearest + 1] : here;
  RouteAsk& ask = encounter.route;
  if (ask.counted_to == ahead.line.b && ask.counted_speed == ahead.speed) return;
  // A ship that is off her leg when the risk begins may steer for its end.
  if (!ask.counted_to && !is_near_end && !here.is_by_choice)
    allow_turn(ask, turn_between(encounter.own_velocity, to_end));
  allow(encounter, here);
  allow(encounter, ahead);
  ask.counted_to = ahead.line.b;
  ask.counted_speed = ahead.speed;
}

}  // namespace searoom
