#include "score/track.hpp"

namespace searoom {
namespace {

/// Slower than this, the direction of motion is noise and says nothing of the heading.
constexpr double least_speed_for_course_mps = 0.05;
/// A velocity is the mean over this long either side, which smooths the corners between rows.
constexpr double velocity_span_s = 1;
/// At either end only this last moment tells how fast a ship that is berthing still moves.
constexpr double end_velocity_span_s = 0.25;
/// A whole second this near to the end is the end.
constexpr double same_as_end_s = 1e-3;

std::vector<TrackPoint> points_of(const Trajectory& trajectory) {
  std::vector<TrackPoint> points;
  for (const auto& [time, state] : trajectory) points.push_back({time, state.position_m, state.heading_rad});
  return points;
}

}  // namespace

Track::Track(const Trajectory& trajectory) : Track(points_of(trajectory)) {}

Track::Track(const std::vector<TrackPoint>& points) : has_headings_(points.front().heading.has_value()) {
  for (const TrackPoint& point : points) {
    fixes_.push_back({point.time, point.position, direction(point.heading.value_or(0)), {}});
  }
  if (has_headings_) return;
  // A ship that lies still keeps the heading that it had, or before it moves, the one that it will have.
  std::optional<Vec2> bow;
  for (std::size_t k = 0; k < fixes_.size(); ++k) {
    const Vec2 velocity = at(fixes_[k].time).velocity;
    if (norm(velocity) > least_speed_for_course_mps) {
      for (std::size_t earlier = 0; !bow && earlier < k; ++earlier) fixes_[earlier].bow = velocity / norm(velocity);
      bow = velocity / norm(velocity);
    }
    fixes_[k].bow = bow.value_or(fixes_[k].bow);
  }
}

Fix Track::between_points(double time) const {
  const auto next = std::ranges::upper_bound(fixes_, time, {}, &Fix::time);
  if (next == fixes_.begin() || next == fixes_.end()) return next == fixes_.end() ? fixes_.back() : *next;
  const Fix& before = *(next - 1);
  const double share = (time - before.time) / (next->time - before.time);
  return {time,
          lerp(before.position, next->position, share),
          to_chart(direction(share * turn_between(before.bow, next->bow)), before.bow),
          {}};
}

Fix Track::at(double time) const {
  Fix fix = between_points(time);
  const double span = time <= start() || time >= end() ? end_velocity_span_s : velocity_span_s;
  const Fix before = between_points(time - span);
  const Fix after = between_points(time + span);
  if (after.time > before.time) fix.velocity = (after.position - before.position) / (after.time - before.time);
  if (!has_headings_ && norm(fix.velocity) > least_speed_for_course_mps) fix.bow = fix.velocity / norm(fix.velocity);
  return fix;
}

std::vector<Fix> Track::each_second() const {
  std::vector<Fix> fixes;
  for (int second = 0; start() + second < end() - same_as_end_s; ++second) fixes.push_back(at(start() + second));
  fixes.push_back(at(end()));
  return fixes;
}

}  // namespace searoom
