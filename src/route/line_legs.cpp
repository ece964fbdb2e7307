#include "route/line_legs.hpp"

#include "model/particulars.hpp"
#include "route/legs.hpp"
#include "route/stages.hpp"
#include "world/route.hpp"

namespace searoom {
namespace {

// In ship lengths.

/// She can steer for a waypoint, and round it, if the legs there are this long and leave room for a wheel-over at this
/// radius besides.
constexpr double shortest_steered_leg = 9.5;
constexpr double wheel_over_radius = 3;
/// A line takes in the whole of a leg beside it that is shorter than this, or than this if another line follows.
constexpr double short_leg = 25;
constexpr double leg_between_lines = 120;
/// Of a longer leg it takes in this much, in which she steadies.
constexpr double lead_onto_leg = 10;
/// Points nearer together than this are one, and a shorter route is no line.
constexpr double same_point = 0.01;
constexpr double shortest_line = 2;

bool is_tight(const std::vector<RouteVertex>& vertices, std::size_t i, double length) {
  constexpr double sharpest_wheel_over = 150 * degree;
  if (i == 0 || i + 1 >= vertices.size()) return false;
  const Vec2 in = vertices[i].position - vertices[i - 1].position;
  const Vec2 out = vertices[i + 1].position - vertices[i].position;
  const double turn = std::min(std::abs(turn_between(in, out)), sharpest_wheel_over);
  return std::min(norm(in), norm(out)) < length * (shortest_steered_leg + 2 * wheel_over_radius * std::tan(turn / 2));
}

Segment leg_to(const std::vector<RouteVertex>& route, std::size_t i) {
  return {route[i - 1].position, route[i].position};
}

/// Across land a leg says only where to go, and the search finds the way.
bool can_be_line(const std::vector<RouteVertex>& route, std::size_t i, const Shore& shore) {
  return !route[i].is_searched && !shore.is_crossed_by(leg_to(route, i));
}

}  // namespace

std::vector<RouteVertex> given_vertices(const Goal& goal, Vec2 start, const Vessel& vessel, const Room& room) {
  const double length = length_of(vessel);
  std::vector<RouteVertex> vertices{{{.position = start}}};
  for (std::size_t i = 0; i <= goal.via.size(); ++i) {
    const Waypoint point = i < goal.via.size() ? goal.via[i] : Waypoint{goal.position_m, goal.speed_limit_mps};
    const CrossTrack limits = cross_track_on(goal, i);
    const RouteVertex vertex{{.position = point.position_m,
                              .waypoint = i,
                              .speed = std::min(vessel.max_speed_mps, point.speed_limit_mps.value_or(infinity)),
                              .cross_track = std::min(limits.port_m, limits.starboard_m),
                              .limits = limits}};
    const bool is_repeated = distance(vertex.position, vertices.back().position) < same_point * length;
    if (!is_repeated || (i == goal.via.size() && vertices.size() == 1)) {
      vertices.push_back(vertex);
    } else if (i == goal.via.size()) {
      vertices.back().position = vertex.position;
      vertices.back().waypoint = i;
    }
  }
  for (std::size_t i = 1; i + 1 < vertices.size(); ++i) {
    const double shorter = std::min(distance(vertices[i - 1].position, vertices[i].position),
                                    distance(vertices[i].position, vertices[i + 1].position));
    vertices[i].reach = std::clamp(reach_share_of_leg * shorter, length, waypoint_reach(vessel, room));
  }
  return vertices;
}

void mark_lines(std::vector<RouteVertex>& route, double length, const Shore& shore) {
  for (std::size_t i = 1; i < route.size(); ++i) {
    const bool is_short = distance(route[i - 1].position, route[i].position) / length < short_leg;
    const bool is_cramped = is_short && (is_tight(route, i - 1, length) || is_tight(route, i, length));
    route[i].is_line = route[i].is_line || route[i].is_held() || (is_cramped && can_be_line(route, i, shore));
  }
}

std::vector<RouteVertex> with_leads(const std::vector<RouteVertex>& route, double length, const Shore& shore) {
  const auto leg = [&](std::size_t i) { return leg_to(route, i); };
  const auto lengths = [&](std::size_t i) { return distance(leg(i).a, leg(i).b) / length; };
  double whole = 0;
  for (std::size_t i = 1; i < route.size(); ++i) whole += lengths(i);
  std::vector<RouteVertex> vertices{route.front()};
  for (std::size_t i = 1; i < route.size(); ++i) {
    RouteVertex vertex = route[i];
    const bool follows_line = route[i - 1].is_line;
    const bool leads_to_line = i + 1 < route.size() && route[i + 1].is_line;
    if (!vertex.is_line && (follows_line || leads_to_line) && can_be_line(route, i, shore)) {
      const auto split_at = [&](double share, bool is_line) {
        vertices.push_back(
            {{.position = lerp(leg(i).a, leg(i).b, share), .speed = vertex.speed}, is_line, false, vertex.drawn});
      };
      const bool is_whole = lengths(i) < (follows_line && leads_to_line ? leg_between_lines : short_leg);
      if (!is_whole && follows_line) split_at(lead_onto_leg / lengths(i), true);
      if (!is_whole && leads_to_line) split_at(1 - lead_onto_leg / lengths(i), false);
      vertex.is_line = is_whole || leads_to_line;
    }
    vertex.is_line = vertex.is_line && whole >= shortest_line;
    vertices.push_back(vertex);
  }
  return vertices;
}

std::vector<Leg> legs_along(LinePart part, double length, const Room& room) {
  // Within a leg, her place on the line is the nearest one. That must be plain, and quick to find.
  constexpr double most_turn = 45 * degree;
  constexpr double longest_leg = 60;
  constexpr double shortest_leg = 0.5;
  const Line& line = *part.line;
  std::vector<Leg> legs;
  const auto add_until = [&](double along) {
    const double whole = along - part.to;
    const int count = static_cast<int>(std::ceil(whole / (longest_leg * length)));
    for (int i = count - 1; i >= 0; --i) {
      part.from = part.to;
      part.to = along - i * whole / count;
      const Segment chord{line.at(part.from).place.position, line.at(part.to).place.position};
      const bool has_room = is_clear_run(chord, length, room);
      legs.push_back({.from = chord.a,
                      .to = chord.b,
                      .radius = length,
                      .speed_limit = line.at((part.from + part.to) / 2).speed_limit,
                      .is_fine = !has_room,
                      .is_offshore = has_room,
                      .line = part});
    }
  };
  double first_course = line.points.front().place.course;
  for (std::size_t k = 1; k + 1 < line.points.size() && line.points[k].along < part.end - shortest_leg * length; ++k) {
    const Line::Point& point = line.points[k];
    const bool changes =
        std::abs(point.place.course - first_course) > most_turn || line.points[k + 1].speed_limit != point.speed_limit;
    if (!changes || point.along < part.to + shortest_leg * length) continue;
    add_until(point.along);
    first_course = point.place.course;
  }
  add_until(part.end);
  return legs;
}

double approach_from(const Line& line, const Goal& goal, double length, const LandCheck& land) {
  // From the first, one manoeuvre brings her to rest. To come round to a heading, or in to a quay, she needs more.
  constexpr double stopping = 1.8;
  constexpr double manoeuvring = 10;
  constexpr double step = 0.3;
  constexpr double straight_within = 0.4;  // The lattice goes straight there, which must not cut off a bend.
  const bool has_room = land.shore().distance(goal.position_m, 2 * length) >= 2 * length;
  const double longest = std::min(line.length() / 2, length * (has_room && !goal.heading_rad ? stopping : manoeuvring));
  std::vector<Vec2> passed;
  double approach = std::min(longest, length);
  for (double back = step * length; back <= longest; back += step * length) {
    passed.push_back(line.at(line.length() - back).place.position);
    const auto is_cut_off = [&](Vec2 point) {
      return squared_distance({passed.back(), goal.position_m}, point) > square(straight_within * length);
    };
    if (std::ranges::any_of(passed, is_cut_off)) break;
    approach = std::max(approach, back);
  }
  return line.length() - approach;
}

}  // namespace searoom
