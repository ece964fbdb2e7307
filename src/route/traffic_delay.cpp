#include "route/traffic_delay.hpp"

namespace searoom {
namespace {

/// The duration of the run by way of a point that starts at `gate` and moves at `velocity`.
double duration_through(const FreeRun& run, Vec2 gate, Vec2 velocity) {
  // Own ship can be at the point at a time t if |offset + t velocity| <= t speed.
  const Vec2 offset = gate - run.from;
  const double a = dot(velocity, velocity) - square(run.speed);
  const double b = dot(offset, velocity);
  const double discriminant = b * b - a * dot(offset, offset);
  if (discriminant < 0 || std::sqrt(discriminant) <= b) return infinity;
  double time = dot(offset, offset) / (std::sqrt(discriminant) - b);
  if (a > 0) {
    // A point that is faster than own ship is worth riding along with, up to Snell's angle.
    const double pace = norm(velocity);
    const Vec2 goal = to_body(run.to - gate, velocity / pace);
    const double best = (goal.x - std::abs(goal.y) * run.speed / std::sqrt(a)) / pace;
    time = std::clamp(best, time, std::max(time, (std::sqrt(discriminant) - b) / a));
  }
  return time + distance(gate + time * velocity, run.to) / run.speed;
}

/// The least duration of the run past a ship whose hull holds a circle of `hull_radius`.
double duration_past(const FreeRun& run, const Fix& other, std::span<const Region> regions, double hull_radius) {
  const double direct = distance(run.from, run.to) / run.speed;
  const Vec2 sweep = run.to - direct * other.velocity - run.from;
  if (direct == 0 || norm(sweep) < hull_radius) return direct;
  const Vec2 along = sweep / norm(sweep);
  const auto lies_between = [&](Vec2 point) {
    return dot(point - run.from, along) > 0 && dot(point - run.from, along) < norm(sweep);
  };
  if (!lies_between(other.position)) return direct;

  double least = infinity;
  for (const double side : {1, -1}) {
    const Vec2 out = side * Vec2{-along.y, along.x};
    const Vec2 out_aboard = to_body(out, other.bow);
    Vec2 tip = other.position + hull_radius * out;
    for (const Region& region : regions) {
      if (region.may_lapse) continue;
      const Vec2 corner{(out_aboard.x > 0 ? region.core.high : region.core.low).x,
                        (out_aboard.y > 0 ? region.core.high : region.core.low).y};
      const Vec2 point = other.position + to_chart(corner, other.bow) + region.radius * out;
      if (dot(point - tip, out) > 0 && lies_between(point)) tip = point;
    }
    if (dot(tip - run.from, out) <= 0) return direct;
    least = std::min(least, duration_through(run, tip, other.velocity));
    // Or own ship stays behind until the line has passed the goal.
    const double retreat = dot(other.velocity, along);
    if (retreat > 0) least = std::min(least, dot(run.to - tip, along) / retreat);
  }
  return std::isfinite(least) ? least : direct;
}

}  // namespace

double least_delay(const FreeRun& run, const Lookout& lookout, std::span<const Encounter> encounters,
                   bool are_regions_hard, std::vector<Region>& regions) {
  regions.clear();
  const double direct = distance(run.from, run.to) / run.speed;
  if (direct == 0) return 0;
  const Fix own{run.time, run.from, {1, 0}, (run.to - run.from) / direct};
  double duration = direct;
  for (std::size_t i = 0; i < encounters.size(); ++i) {
    const Lookout::Ship& ship = lookout.ships()[i];
    if (run.time < ship.prediction.known_until() || !ship.prediction.holds_for_ever()) continue;
    const Fix other = ship.prediction.at(run.time);
    const double hull_radius = std::min(ship.half.x, ship.half.y) + ship.margins.least_gap;
    if (are_regions_hard) {
      Moment moment = Lookout::moment(own, ship, other, encounters[i], reserve::none);
      moment.passing = ship.passing_at(run.time + std::clamp(cpa_of(own, other).time, 0.0, direct));
      find_regions(moment, regions);
    }
    duration = std::max(duration, duration_past(run, other, regions, hull_radius));
  }
  return duration - direct;
}

}  // namespace searoom
