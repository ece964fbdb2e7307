#include "route/legs.hpp"

#include "line/fairing.hpp"
#include "model/particulars.hpp"
#include "route/line_legs.hpp"
#include "route/stages.hpp"
#include "route/zoned_route.hpp"

namespace searoom {
namespace {

/// After a coarse leg, the lengths before a berth or a set heading that are sailed on the fine lattice.
constexpr double approach_lengths = 15;
/// A goal that is passed under way counts as reached within a ship's length. Plans end well inside that.
constexpr double goal_radius_lengths = 0.7;
/// A waypoint is passed within this many lengths near land, and within this many with none about. Plans keep a little
/// inside both.
constexpr double near_reach_lengths = 0.95 * 3;
constexpr double far_reach_lengths = 0.95 * 15;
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

/// Adds the legs of the line through these vertices. True unless it stops short of the goal, for the lattice to end
/// there.
bool add_line(std::span<const RouteVertex> route, double next_speed, const Goal* goal, const Turning& turning,
              const Room& room, const LandCheck& land, ManoeuvreSolver& solver, std::vector<Leg>& legs) {
  constexpr double approach_pace = 0.45;  // Of the leg's speed: she can stop from it within a length or two.
  const double length = length_of(solver.vessel());
  std::vector<Vertex> vertices(route.begin(), route.end());
  auto line = std::make_shared<Line>(faired(vertices, length, turning, solver.meter()));
  std::erase_if(vertices, [](const Vertex& vertex) { return !vertex.waypoint; });
  line->waypoints = std::move(vertices);
  LinePart part{.line = line, .end = line->length(), .end_speed = next_speed};
  const bool has_approach = goal != nullptr && (goal->speed_mps || goal->heading_rad);
  if (has_approach) {
    part.end = approach_from(*line, *goal, length, land);
    part.end_speed = std::max(goal->speed_mps.value_or(infinity), approach_pace * route.back().speed);
  }
  std::ranges::move(legs_along(part, length, room), std::back_inserter(legs));
  return !has_approach;
}

/// Every corner of the way to the goal, with how she sails the leg that ends there.
std::vector<RouteVertex> route_to(const Goal& goal, const Departure& departure, const PilotBook& book, const Room& room,
                                  ManoeuvreSolver& solver) {
  constexpr double slowest_share = 1.0 / 50;  // Of her full speed, as for any leg.
  const Vessel& vessel = solver.vessel();
  const double length = length_of(vessel);
  const Shore& shore = book.shore;
  std::vector<RouteVertex> route = given_vertices(goal, departure.own.position, vessel, room);
  std::erase_if(
      route, [&](const RouteVertex& vertex) { return vertex.waypoint && *vertex.waypoint < departure.next_waypoint; });
  mark_lines(route, length, shore);
  route = with_passage_plans(route, departure.own, goal, book, solver.meter());
  mark_lines(route, length, shore);
  return with_speed_limits(with_leads(route, length, shore), book.zones, slowest_share * vessel.max_speed_mps);
}

/// Gives the last leg what the goal asks.
void end_at(const Goal& goal, double length, const LandCheck& land, Leg& last) {
  const bool is_berth = goal.speed_mps == 0;
  last.is_last = true;
  last.to = goal.position_m;
  last.waypoint = goal.via.size();
  last.radius = is_berth ? 0 : goal_radius_lengths * length;
  last.reach = infinity;
  last.heading = goal.heading_rad;
  last.is_heading_free = is_berth && !last.heading;
  if (goal.speed_mps) last.speed = std::min(*goal.speed_mps, last.speed_limit);
  if (last.is_heading_free) last.heading = berth_heading(land, last.to, bearing_of(last.to - last.from));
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

std::vector<Leg> legs_to(const Goal& goal, const Departure& departure, const PilotBook& book, const Room& room,
                         const LandCheck& land, ManoeuvreSolver& solver) {
  const double length = length_of(solver.vessel());
  const Fix& own = departure.own;
  const Vec2 start = own.position;
  const std::vector<RouteVertex> route = route_to(goal, departure, book, room, solver);
  std::optional<Turning> turning;
  std::vector<Leg> legs;
  const auto reached = [&] { return legs.empty() ? start : legs.back().to; };
  for (std::size_t i = 1; i < route.size(); ++i) {
    if (route[i].is_line) {
      const std::size_t first = i - 1;
      while (i + 1 < route.size() && route[i + 1].is_line) ++i;
      if (!turning) turning.emplace(solver, departure.current);
      const bool is_last = i + 1 == route.size();
      if (add_line(std::span(route).subspan(first, i + 1 - first), is_last ? infinity : route[i + 1].speed,
                   is_last ? &goal : nullptr, *turning, room, land, solver, legs))
        continue;
    }
    const RouteVertex& vertex = route[i];
    const std::vector<Stage> stages = i + 1 < route.size()
                                          ? stages_between(reached(), vertex.position, length, room, solver.meter())
                                          : stages_to_goal(goal, reached(), length, room, land.shore(), solver.meter());
    const std::size_t first = legs.size();
    for (const Stage& stage : stages) add_stage(reached(), stage, vertex.speed, length, room, land.shore(), legs);
    for (Leg& leg : std::span(legs).subspan(first)) leg.drawn = vertex.drawn;
    legs.back().waypoint = vertex.waypoint;
    // A waypoint that land keeps from being part of a line is passed as nearly as a search can be asked to.
    legs.back().reach = std::max(vertex.waypoint ? vertex.reach : 0, near_reach_lengths * length);
  }
  end_at(goal, length, land, legs.back());
  for (std::size_t i = 0; i < legs.size(); ++i) {
    const double speed_before = i > 0 ? legs[i - 1].speed_limit : norm(own.velocity);
    legs[i].changes_speed = std::abs(speed_before / legs[i].speed_limit - 1) > same_speed_share;
    if (i + 1 < legs.size() && !legs[i].line)
      legs[i].radius = handover_radius(legs[i], legs[i + 1], length, legs[i].reach, land);
  }
  return legs;
}

std::vector<Leg> legs_back_to(const Place& place, double short_of, Vec2 from, double speed, double length,
                              const Room& room, const Shore& shore, Meter& meter) {
  std::vector<Leg> legs;
  for (const Stage& stage : stages_between(from, place.position, length, room, meter))
    add_stage(legs.empty() ? from : legs.back().to, stage, speed, length, room, shore, legs);
  for (Leg& leg : legs) leg.radius = near_reach_lengths * length;
  Leg& last = legs.back();
  last.radius = last.is_fine ? goal_radius_lengths * length : short_of;
  if (last.is_fine) last.heading = place.course;
  return legs;
}

void add_lines(const Leg& leg, const Vessel& vessel, std::vector<RouteLine>& lines) {
  constexpr double lining_up_lengths = 3;  // Before the end of a leg, in which she may begin her turn.
  const double length = length_of(vessel);
  const Vec2 course = direction(bearing_of(leg.to - leg.from));
  const bool has_approach = leg.is_last && (leg.heading || leg.speed);
  const double wheel_over = has_approach ? approach_lengths * length : leg.radius + lining_up_lengths * length;
  lines.push_back({{leg.from, leg.to},
                   course,
                   leg.speed_limit,
                   leg.changes_speed,
                   wheel_over,
                   leg.is_bent,
                   leg.drawn == Drawn::by_choice});
  if (const auto& part = leg.line) {
    // A line asks her to slow for its bends, and to gather way again after them.
    lines.back().speed = std::min(leg.speed_limit, part->line->at((part->from + part->to) / 2).speed);
    lines.back().changes_speed = true;
  }
  if (!has_approach) return;
  // The goal's own heading and speed count as one more line, a length long.
  const Vec2 heading = leg.heading ? direction(*leg.heading) : course;
  lines.push_back({{leg.to, leg.to + length * heading}, heading, leg.speed.value_or(leg.speed_limit), true});
}

}  // namespace searoom
