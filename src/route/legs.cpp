#include "route/legs.hpp"

#include "model/particulars.hpp"
#include "route/stages.hpp"

namespace searoom {
namespace {

/// After a coarse leg, the lengths before a berth or a set heading that are sailed on the fine lattice.
constexpr double approach_lengths = 15;
/// A goal that is passed under way counts as reached within a ship's length. Plans end well inside that.
constexpr double goal_radius_lengths = 0.7;
/// A waypoint is passed within this many lengths near land, and within this many with none about. Plans keep a little
/// inside both, and within a third of the shorter leg if that is less.
constexpr double near_reach_lengths = 0.95 * 3;
constexpr double far_reach_lengths = 0.95 * 15;
constexpr double reach_share_of_leg = 0.95 / 3;
/// A longer coarse leg is cut into parts of half this, so that a cycle takes no longer for the length of the voyage.
constexpr double longest_leg_s = 2 * 3600;
/// Speeds that differ by less than this share are the same.
constexpr double same_speed_share = 0.05;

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

/// The stages to the goal. The last is fine if it must end on a heading or at rest.
std::vector<Stage> stages_to_goal(const Goal& goal, Vec2 from, double length, const Room& room, const Shore& shore,
                                  Meter& meter) {
  std::vector<Stage> stages = stages_between(from, goal.position_m, length, room, meter);
  if (stages.back().is_fine || (goal.speed_mps != 0 && !goal.heading_rad)) return stages;
  const Vec2 run = goal.position_m - (stages.size() > 1 ? stages[stages.size() - 2].to : from);
  stages.pop_back();
  if (norm(run) > 2 * approach_lengths * length) {
    const Vec2 handover = goal.position_m - (approach_lengths * length / norm(run)) * run;
    if (!shore.is_crossed_by({handover, goal.position_m})) stages.push_back({handover, false});
  }
  stages.push_back({goal.position_m, true});
  return stages;
}

/// The legs of one stage. Their ends are no waypoints of the user's, so they need not be passed closely.
void add_stage(Vec2 from, const Stage& stage, double speed, double length, const Room& room, const Shore& shore,
               std::vector<Leg>& legs) {
  const bool is_bent = shore.is_crossed_by({from, stage.to});
  const double duration = distance(from, stage.to) / speed;
  const bool is_long = !stage.is_fine && !is_bent && duration > longest_leg_s;
  const int parts = is_long ? static_cast<int>(2 * duration / longest_leg_s) : 1;
  for (int part = 1; part <= parts; ++part) {
    legs.push_back({.from = part == 1 ? from : legs.back().to,
                    .to = part == parts ? stage.to : lerp(from, stage.to, static_cast<double>(part) / parts),
                    .speed_limit = speed,
                    .is_fine = stage.is_fine,
                    .reach = far_reach_lengths * length,
                    .is_bent = is_bent,
                    .is_offshore = !stage.is_fine && (room.shore() != nullptr || shore.empty())});
  }
}

}  // namespace

double waypoint_reach(const Vessel& vessel, const Room& room) {
  const bool is_open = room.shore() == nullptr && room.at({}, infinity) == infinity;
  return (is_open ? far_reach_lengths : near_reach_lengths) * length_of(vessel);
}

bool is_goal_blocked(const Goal& goal, const LandCheck& land) {
  if (goal.speed_mps != 0) return land.shore().is_land(goal.position_m);
  const double heading = goal.heading_rad ? *goal.heading_rad : berth_heading(land, goal.position_m, 0);
  return land.gap({0, goal.position_m, direction(heading), {}}) == 0;
}

std::vector<Leg> legs_to(const Goal& goal, Vec2 start, double start_speed, const Vessel& vessel, const Room& room,
                         const LandCheck& land, Meter& meter) {
  const double length = length_of(vessel);
  std::vector<Leg> legs;
  const auto reached = [&] { return legs.empty() ? start : legs.back().to; };
  const auto add = [&](const std::vector<Stage>& stages, std::optional<double> speed_limit) {
    const double speed = std::min(vessel.max_speed_mps, speed_limit.value_or(infinity));
    for (const Stage& stage : stages) add_stage(reached(), stage, speed, length, room, land.shore(), legs);
  };
  for (std::size_t i = 0; i < goal.via.size(); ++i) {
    const Vec2 waypoint = goal.via[i].position_m;
    const Vec2 next = i + 1 < goal.via.size() ? goal.via[i + 1].position_m : goal.position_m;
    const double shorter = std::min(distance(reached(), waypoint), distance(waypoint, next));
    add(stages_between(reached(), waypoint, length, room, meter), goal.via[i].speed_limit_mps);
    legs.back().reach =
        std::clamp(reach_share_of_leg * shorter, near_reach_lengths * length, waypoint_reach(vessel, room));
  }
  const Vec2 last_waypoint = reached();
  add(stages_to_goal(goal, last_waypoint, length, room, land.shore(), meter), goal.speed_limit_mps);

  Leg& last = legs.back();
  const bool is_berth = goal.speed_mps == 0;
  last.is_last = true;
  last.radius = is_berth ? 0 : goal_radius_lengths * length;
  last.reach = infinity;
  last.heading = goal.heading_rad;
  if (goal.speed_mps) last.speed = std::min(*goal.speed_mps, last.speed_limit);
  if (is_berth && !last.heading) last.heading = berth_heading(land, last.to, bearing_of(last.to - last.from));
  for (std::size_t i = 0; i < legs.size(); ++i) {
    const double speed_before = i > 0 ? legs[i - 1].speed_limit : start_speed;
    legs[i].changes_speed = std::abs(speed_before / legs[i].speed_limit - 1) > same_speed_share;
    if (i + 1 < legs.size()) legs[i].radius = handover_radius(legs[i], legs[i + 1], length, legs[i].reach, land);
  }
  return legs;
}

void add_lines(const Leg& leg, const Vessel& vessel, std::vector<RouteLine>& lines) {
  constexpr double lining_up_lengths = 3;  // Before the end of a leg, in which she may begin her turn.
  const double length = length_of(vessel);
  const Vec2 course = direction(bearing_of(leg.to - leg.from));
  const bool has_approach = leg.is_last && (leg.heading || leg.speed);
  const double wheel_over = has_approach ? approach_lengths * length : leg.radius + lining_up_lengths * length;
  lines.push_back({{leg.from, leg.to}, course, leg.speed_limit, leg.changes_speed, wheel_over, leg.is_bent});
  if (!has_approach) return;
  // The goal's own heading and speed count as one more line, a length long.
  const Vec2 heading = leg.heading ? direction(*leg.heading) : course;
  lines.push_back({{leg.to, leg.to + length * heading}, heading, leg.speed.value_or(leg.speed_limit), true});
}

}  // namespace searoom
