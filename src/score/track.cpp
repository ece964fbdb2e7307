#include "score/track.hpp"

namespace searoom {
namespace {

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
    if (norm(velocity) > 0.05) {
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
  // At either end only the nearest quarter second tells how fast a ship that is berthing still moves.
  const double span = time <= start() || time >= end() ? 0.25 : 1;
  const Fix before = between_points(time - span);
  const Fix after = between_points(time + span);
  if (after.time > before.time) fix.velocity = (after.position - before.position) / (after.time - before.time);
  return fix;
}

std::vector<Fix> Track::each_second() const {
  std::vector<Fix> fixes;
  for (int second = 0; start() + second < end() - 1e-3; ++second) fixes.push_back(at(start() + second));
  fixes.push_back(at(end()));
  return fixes;
}

}  // namespace searoom
