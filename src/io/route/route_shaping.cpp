#include "io/route/route_shaping.hpp"

#include <fmt/core.h>

#include "geometry/thinning.hpp"
#include "io/route/recorded_track.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

/// A point that is left out lies within this share of her length of the line that is left...
constexpr double left_out_lengths = 0.05;
/// ...and within this share of the leg's cross-track limit.
constexpr double left_out_limits = 0.1;
/// On a recorded track it may be this share of the jitter, which is about what smoothing leaves.
constexpr double left_out_jitters = 0.3;
/// A waypoint at which a planned route turns by more was meant, however short its legs: survey lines may be very close.
constexpr double meant_turn = 30 * degree;
/// Points closer than this are the same. It is the last digit that route files usually have.
constexpr double same_point_m = 0.01;
/// Legs of a recorded track are joined up to this length, over which a geodesic is straight in any frame.
constexpr double longest_joined_track_m = 10e3;

/// Whether the points lead on from the first to the last, and never back by more than the tolerance.
bool leads_on(std::span<const Vec2> points, double tolerance) {
  const Vec2 way = points.back() - points.front();
  double farthest = 0;
  return std::ranges::all_of(points, [&](Vec2 point) {
    const double along = dot(point - points.front(), way);
    farthest = std::max(farthest, along);
    return farthest - along <= tolerance * norm(way);
  });
}

ShapedRoute shaped_track(const Frame& frame, Polygon points, double length) {
  ShapedRoute shaped;
  const double jitter = jitter_of(points);
  const double tolerance = std::max(left_out_lengths * length, left_out_jitters * jitter);
  if (jitter > same_point_m) {
    shaped.jitter_m = jitter;
    points = without_jitter(points, jitter);
  }
  const auto may_join = [&](std::size_t first, std::size_t last) {
    return distance(points[first], points[last]) <= longest_joined_track_m &&
           leads_on(std::span(points).subspan(first, last - first + 1), tolerance);
  };
  FrameWalk walk(frame);
  for (const std::size_t i : thinned(points, tolerance, may_join))
    shaped.marks.push_back({walk.to(points[i]).to_earth(points[i])});
  return shaped;
}

ShapedRoute shaped_plan(const std::vector<RouteMark>& marks, const Polygon& points, double length) {
  double tolerance = left_out_lengths * length;
  // How many of the marks up to each one must stay.
  std::vector<std::size_t> meant(marks.size());
  for (std::size_t i = 1; i + 1 < marks.size(); ++i) {
    const RouteMark& in = marks[i];
    const RouteMark& out = marks[i + 1];
    const bool is_alike = in.speed_kn == out.speed_kn && in.geometry == out.geometry && in.port_nm == out.port_nm &&
                          in.starboard_nm == out.starboard_nm;
    const bool turns = std::abs(turn_between(points[i] - points[i - 1], points[i + 1] - points[i])) > meant_turn;
    meant[i] = meant[i - 1] + (!is_alike || turns ? 1 : 0);
    for (const auto& limit : {in.port_nm, in.starboard_nm}) {
      if (limit > 0) tolerance = std::min(tolerance, left_out_limits * limit.value_or(0) * nautical_mile);
    }
  }
  const auto may_join = [&](std::size_t first, std::size_t last) {
    return meant[last - 1] == meant[first] && distance(points[first], points[last]) <= straight_leg_m;
  };
  ShapedRoute shaped;
  for (const std::size_t i : thinned(points, tolerance, may_join)) shaped.marks.push_back(marks[i]);
  return shaped;
}

}  // namespace

ShapedRoute shaped_for(const Route& route, double length) {
  std::vector<RouteMark> marks{route.marks.front()};
  std::vector<GeoPoint> line{marks.front().position};
  std::vector<std::size_t> places{0};
  for (const RouteMark& mark : route.marks) {
    if (distance_between(mark.position, marks.back().position) < same_point_m) continue;
    marks.push_back(mark);
    extend_line(line, mark.position, mark.geometry);
    places.push_back(line.size() - 1);
    if (line.size() > route.marks.size() + longest_route_points)
      throw InputError(fmt::format("the route \"{}\" is over {:.0f} km long", route.name, longest_route_m / 1e3));
  }
  if (marks.size() == 1) return {{marks.front(), route.marks.back()}};
  const Frame frame = Frame::along(line);
  FrameWalk walk(frame);
  Polygon points;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const Sheet& sheet = walk.to(line[i]);
    if (i == places[points.size()]) points.push_back(sheet.to_plane(line[i]));
  }
  return route.is_recorded ? shaped_track(frame, std::move(points), length) : shaped_plan(marks, points, length);
}

}  // namespace searoom
