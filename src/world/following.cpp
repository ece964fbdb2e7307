#include "world/following.hpp"

namespace searoom {
namespace {

/// A ship follows a lane or a fairway if her course is within this of it, and she makes this speed.
constexpr double following_angle = 20 * degree;
constexpr double following_speed = 2 * knot;
/// As long as a meeting can last, at sea and in a channel.
constexpr double lane_outlook_s = 40 * 60;
constexpr double fairway_outlook_s = 20 * 60;
/// A smaller change of course is left out, so that the prediction stays a straight line wherever that will do.
constexpr double least_predicted_turn = 3 * degree;
/// Bounds the work in a very narrow fairway, or in a scheme of very many parts.
constexpr int most_following_steps = 80;

/// Her state after she has run that far, and then turned onto a course.
TargetState after_run(const TargetState& state, double run, Vec2 course) {
  const double speed = norm(state.velocity_mps);
  return {state.time_s + run / speed, state.position_m + (run / speed) * state.velocity_mps, speed * course,
          state.heading_rad + turn_between(state.velocity_mps, course)};
}

Vec2 course_of(const TargetState& state) { return state.velocity_mps / norm(state.velocity_mps); }

/// She keeps her course until she comes into a part of the lane that has another direction.
std::vector<TargetState> turns_in_lane(TargetState state, const ZoneArea* lane, const ZoneMap& zones) {
  constexpr double over_the_edge_m = 3;
  constexpr double sharpest_bend = 75 * degree;
  std::vector<TargetState> turns;
  const double until = state.time_s + lane_outlook_s;
  for (int step = 0; step < most_following_steps; ++step) {
    const Vec2 course = course_of(state);
    const double left = (until - state.time_s) * norm(state.velocity_mps);
    // Nobody can tell where she will leave a roundabout, so she is only followed out of it.
    const double run = lane->edges.run_from(state.position_m, course, left) + over_the_edge_m;
    if (run >= left) break;
    const Vec2 flow = lane->flow_at(state.position_m);
    state = after_run(state, run, course);
    const Spot spot = zones.at(state.position_m);
    const auto next =
        std::ranges::max_element(spot.lanes, {}, [&](const Section& one) { return dot(one.axis, course); });
    if (next == spot.lanes.end() || dot(next->axis, course) < std::cos(sharpest_bend)) break;
    lane = next->zone;
    if (std::abs(turn_between(flow, next->axis)) < least_predicted_turn) continue;
    state = turns.emplace_back(after_run(state, 0, next->axis));
  }
  return turns;
}

/// She steers for a point ahead that is as far across the fairway as she is now. Where it widens, as it does in a
/// bend, one who is on her own side keeps her distance from that bank (Rule 9(a)).
std::vector<TargetState> turns_in_fairway(TargetState state, const Section& here, const ZoneMap& zones) {
  // In widths of the fairway.
  constexpr double stride = 0.5;
  constexpr double look_ahead = 1;
  constexpr double junction = 1.8;  // Where it is this much wider, she goes straight on.
  constexpr double wander = 0.1;    // She does not steer for less.
  constexpr double least_share = 0.15;
  const double share = std::clamp(here.share(), least_share, 1 - least_share);
  double width = here.width();
  std::vector<TargetState> turns;
  const double until = state.time_s + fairway_outlook_s;
  for (int step = 0; step < most_following_steps && state.time_s < until; ++step) {
    state = after_run(state, stride * width, course_of(state));
    const Vec2 course = course_of(state);
    if (zones.holding(state.position_m, ZoneKind::fairway) == nullptr) break;
    const double free_run = zones.fairway_banks().run_from(state.position_m, course, 2 * look_ahead * width);
    const Vec2 ahead = state.position_m + (free_run / 2) * course;
    const Section there = zones.across_fairway(ahead, course);
    const bool is_junction = there.width() > junction * width;
    if (!is_junction) width = std::max(there.width(), here.width() / junction);
    const double kept_width = share <= 0.5 ? std::min(there.width(), here.width()) : there.width();
    const double aside = there.starboard - share * kept_width;
    if (is_junction || std::abs(aside) < wander * width) continue;
    const Vec2 aimed = to_chart(direction(std::atan2(aside, 2 * look_ahead * width)), course);
    state = turns.emplace_back(after_run(state, 0, aimed));
  }
  return turns;
}

}  // namespace

Following following_of(const TargetState& now, const ZoneMap& zones) {
  if (zones.empty() || norm(now.velocity_mps) < following_speed) return {};
  const Vec2 course = course_of(now);
  const auto is_along = [&](const Section& section) { return dot(section.axis, course) > std::cos(following_angle); };
  const Spot spot = zones.at(now.position_m);
  if (const auto lane = std::ranges::find_if(spot.lanes, is_along); lane != spot.lanes.end())
    return {Follows::lane, turns_in_lane(now, lane->zone, zones)};
  if (!spot.fairway || !is_along(spot.fairway->facing(course))) return {};
  return {Follows::fairway, turns_in_fairway(now, spot.fairway->facing(course), zones)};
}

}  // namespace searoom
