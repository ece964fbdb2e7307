#include "route/legs.hpp"

#include "model/dynamics.hpp"
#include "model/particulars.hpp"

namespace searoom {
namespace {

/// On a coarse scale, the lengths before a berth or a set heading that are sailed on the fine lattice.
constexpr double approach_lengths = 15;
/// A goal that is passed under way counts as reached within a ship's length. Plans end well inside that.
constexpr double goal_radius_lengths = 0.7;

/// For a berth with no heading given: of `steps` headings the one with most room, and of those the nearest to the
/// approach. None if the hull touches land on all.
std::optional<double> roomiest_heading(const LandCheck& land, Vec2 berth, double approach, int steps) {
  constexpr double noticeable_share = 0.05;  // Of the margin: a smaller gain is not worth a wider turn.
  double best = approach;
  double most = -infinity;
  for (int step = 0; step < steps; ++step) {
    const int turns = step % 2 == 0 ? -step / 2 : (step + 1) / 2;
    const double heading = approach + turns * (360.0 / steps) * degree;
    const double room = land.gap({0, berth, direction(heading), {}});
    if (room > most + noticeable_share * land.clearance().margin) {
      most = room;
      best = heading;
    }
  }
  return most > 0 ? std::optional(best) : std::nullopt;
}

double berth_heading(const LandCheck& land, Vec2 berth, double approach) {
  constexpr int every_five_degrees = 72;
  constexpr int every_half_degree = 720;  // Close alongside a quay, only a degree or two will do.
  if (const auto heading = roomiest_heading(land, berth, approach, every_five_degrees)) return *heading;
  return roomiest_heading(land, berth, approach, every_half_degree).value_or(approach);
}

/// The wheel-over distance: far enough from the waypoint to begin the turn or the slowing for the next leg.
double handover_radius(const Leg& leg, const Leg& next, double length, double reach, const LandCheck& land) {
  constexpr double turning_radius_lengths = 2.2;
  constexpr double sharpest_turn = 2.4;  // Radians. Beyond it the tangent grows without bound.
  constexpr double stopping_lengths = 4;
  // Shares of the reach. The rest is for the improvement, which cuts corners.
  constexpr double usual_share = 0.75;
  constexpr double cramped_share = 0.85;
  const double turn = std::abs(turn_between(leg.to - leg.from, next.to - next.from));
  const double slowing = std::max(0.0, 1 - next.speed_limit / leg.speed_limit);
  const double wanted =
      length * (1 + turning_radius_lengths * std::tan(std::min(turn, sharpest_turn) / 2) + stopping_lengths * slowing);
  const bool is_cramped = land.shore().is_land(leg.to) || land.shore().distance(leg.to, length) < length;
  return is_cramped ? cramped_share * reach : std::min(wanted, usual_share * reach);
}

}  // namespace

std::optional<std::vector<Leg>> legs_to(const Goal& goal, Vec2 start, const Vessel& vessel, const Scale& scale,
                                        const LandCheck& land) {
  const double length = length_of(vessel);
  std::vector<Leg> legs;
  const auto add = [&](Vec2 to, std::optional<double> speed_limit) {
    const Vec2 from = legs.empty() ? start : legs.back().to;
    const double speed = std::min(vessel.max_speed_mps, speed_limit.value_or(infinity));
    const double duration = distance(from, to) / speed;
    const bool is_long = scale.longest_leg && duration > *scale.longest_leg && !land.shore().is_crossed_by({from, to});
    const int parts = is_long ? static_cast<int>(2 * duration / *scale.longest_leg) : 1;
    for (int part = 1; part <= parts; ++part) {
      legs.push_back({.from = part == 1 ? from : legs.back().to,
                      .to = part == parts ? to : lerp(from, to, static_cast<double>(part) / parts),
                      .speed_limit = speed,
                      .is_fine = scale.is_fine});
    }
  };
  for (const Waypoint& waypoint : goal.via) add(waypoint.position_m, waypoint.speed_limit_mps);
  const bool is_berth = goal.speed_mps == 0;
  const bool needs_approach = is_berth || goal.heading_rad.has_value();
  const Vec2 run = goal.position_m - (legs.empty() ? start : legs.back().to);
  if (needs_approach && !scale.is_fine && norm(run) > 2 * approach_lengths * length) {
    const Vec2 handover = goal.position_m - (approach_lengths * length / norm(run)) * run;
    if (!land.shore().is_crossed_by({handover, goal.position_m})) add(handover, goal.speed_limit_mps);
  }
  add(goal.position_m, goal.speed_limit_mps);

  Leg& last = legs.back();
  last.is_last = true;
  last.is_fine = last.is_fine || needs_approach;
  last.radius = is_berth ? 0 : goal_radius_lengths * length;
  last.heading = goal.heading_rad;
  if (goal.speed_mps) last.speed = std::min(*goal.speed_mps, last.speed_limit);
  if (is_berth && !last.heading) last.heading = berth_heading(land, last.to, bearing_of(run));
  if (is_berth ? land.gap({0, last.to, direction(last.heading.value_or(0)), {}}) == 0 : land.shore().is_land(last.to)) {
    return std::nullopt;
  }
  for (std::size_t i = 0; i + 1 < legs.size(); ++i) {
    legs[i].radius = handover_radius(legs[i], legs[i + 1], length, scale.waypoint_reach, land);
  }
  return legs;
}

std::vector<TurningPlace> turning_places(const std::vector<Leg>& legs, const State& own, const Vessel& vessel) {
  constexpr double steadying_s = 200;     // The supply vessel has settled on a new course and speed by then.
  constexpr double slight_change = 0.05;  // As a share: three degrees, or a twentieth of the speed.
  const double room = steadying_s * manoeuvre_scale(vessel) * vessel.max_speed_mps;
  const auto differs = [](Vec2 a, Vec2 b) { return distance(a, b) > slight_change * norm(b); };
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

}  // namespace searoom
