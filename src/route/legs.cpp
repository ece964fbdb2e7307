#include "route/legs.hpp"

#include "model/dynamics.hpp"
#include "model/particulars.hpp"

namespace searoom {
namespace {

/// In open water, the lengths before a berth or a set heading that are sailed on the fine grid.
constexpr double approach_lengths = 15;
/// A longer leg in open water is planned an hour at a time, so that a cycle takes no longer for the length of a
/// passage.
constexpr double longest_leg_h = 2;

/// For a berth with no heading given: the one with most room, and of those the nearest to the approach.
double roomiest_heading(const LandCheck& land, Vec2 berth, double approach, int steps = 72) {
  double best = approach;
  double most = -1;
  for (int step = 0; step < steps; ++step) {
    const int turns = step % 2 == 0 ? -step / 2 : (step + 1) / 2;
    const double heading = approach + turns * (360.0 / steps) * degree;
    const double room = land.gap({0, berth, direction(heading), {}});
    if (room > most + 0.05 * land.clearance().margin) {
      most = room;
      best = heading;
    }
  }
  // Close alongside a quay, only a degree or two will do.
  return most > 0 || steps > 72 ? best : roomiest_heading(land, berth, approach, 720);
}

/// The wheel-over distance: far enough from the waypoint to begin the turn or the slowing for the next leg.
double handover_radius(const Leg& leg, const Leg& next, double length, double reach, const LandCheck& land) {
  const double turn = std::abs(turn_between(leg.to - leg.from, next.to - next.from));
  const double slowing = std::max(0.0, 1 - next.speed_limit / leg.speed_limit);
  const double wanted = length * (1 + 2.2 * std::tan(std::min(turn, 2.4) / 2) + 4 * slowing);
  const bool is_cramped = land.shore().is_land(leg.to) || land.shore().distance(leg.to, length) < length;
  return is_cramped ? 0.85 * reach : std::min(wanted, 0.75 * reach);
}

}  // namespace

double waypoint_reach(const Vessel& vessel, Waters waters) {
  return 0.95 * (waters == Waters::open ? 15 : 3) * length_of(vessel);
}

std::optional<std::vector<Leg>> legs_to(const Goal& goal, Vec2 start, const Vessel& vessel, Waters waters,
                                        const LandCheck& land) {
  const double length = length_of(vessel);
  std::vector<Leg> legs;
  const auto add = [&](Vec2 to, std::optional<double> speed_limit) {
    const Vec2 from = legs.empty() ? start : legs.back().to;
    const double speed = std::min(vessel.max_speed_mps, speed_limit.value_or(infinity));
    const double hours = distance(from, to) / speed / 3600;
    const bool is_long = waters == Waters::open && hours > longest_leg_h && !land.shore().is_crossed_by({from, to});
    const int parts = is_long ? static_cast<int>(hours) : 1;
    for (int part = 1; part <= parts; ++part) {
      legs.push_back({.from = part == 1 ? from : legs.back().to,
                      .to = part == parts ? to : lerp(from, to, static_cast<double>(part) / parts),
                      .speed_limit = speed,
                      .is_fine = waters == Waters::confined});
    }
  };
  for (const Waypoint& waypoint : goal.via) add(waypoint.position_m, waypoint.speed_limit_mps);
  const bool is_berth = goal.speed_mps == 0;
  const bool needs_approach = is_berth || goal.heading_rad.has_value();
  const Vec2 run = goal.position_m - (legs.empty() ? start : legs.back().to);
  if (needs_approach && waters == Waters::open && norm(run) > 2 * approach_lengths * length) {
    const Vec2 handover = goal.position_m - (approach_lengths * length / norm(run)) * run;
    if (!land.shore().is_crossed_by({handover, goal.position_m})) add(handover, goal.speed_limit_mps);
  }
  add(goal.position_m, goal.speed_limit_mps);

  Leg& last = legs.back();
  last.is_last = true;
  last.is_fine = last.is_fine || needs_approach;
  last.radius = is_berth ? 0 : 0.7 * length;
  last.heading = goal.heading_rad;
  if (goal.speed_mps) last.speed = std::min(*goal.speed_mps, last.speed_limit);
  if (is_berth && !last.heading) last.heading = roomiest_heading(land, last.to, bearing_of(run));
  if (is_berth ? land.gap({0, last.to, direction(last.heading.value_or(0)), {}}) == 0 : land.shore().is_land(last.to)) {
    return std::nullopt;
  }
  for (std::size_t i = 0; i + 1 < legs.size(); ++i) {
    legs[i].radius = handover_radius(legs[i], legs[i + 1], length, waypoint_reach(vessel, waters), land);
  }
  return legs;
}

std::vector<TurningPlace> turning_places(const std::vector<Leg>& legs, const State& own, const Vessel& vessel) {
  const double room = 200 * manoeuvre_scale(vessel) * vessel.max_speed_mps;
  const auto differs = [](Vec2 a, Vec2 b) { return distance(a, b) > 0.05 * norm(b); };
  const auto velocity_on = [](const Leg& leg) { return leg.speed_limit * direction(bearing_of(leg.to - leg.from)); };
  std::vector<TurningPlace> places;
  Vec2 before = velocity_of(own);
  double handover = 0;
  for (const Leg& leg : legs) {
    if (differs(before, velocity_on(leg))) places.push_back({leg.from, handover + room});
    if (leg.heading || leg.speed) places.push_back({leg.to, approach_lengths * length_of(vessel) + room});
    before = velocity_on(leg);
    handover = leg.radius;
  }
  return places;
}

bool is_at_end(const Leg& leg, const State& own, const Vessel& vessel, bool is_disturbed) {
  const double off = distance(own.position_m, leg.to);
  const double turn = leg.heading ? std::abs(wrap(own.heading_rad - *leg.heading)) : 0;
  const double pace = leg.speed ? std::abs(speed_of(own) - *leg.speed) : 0;
  if (!leg.is_berth()) return off <= 0.9 * length_of(vessel) && turn <= 4 * degree && pace <= 0.2;
  const double reach = is_disturbed ? std::min(0.5, length_of(vessel) / 10) : 0.7 * std::min(1.0, length_scale(vessel));
  const double care = is_disturbed ? 0.7 : 1;
  return off <= reach && turn <= care * 0.7 * degree && pace <= care * 0.03 &&
         std::abs(own.yaw_rate_radps) * length_of(vessel) / 2 <= 0.03;
}

}  // namespace searoom
