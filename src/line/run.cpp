#include "line/run.hpp"

#include "model/dynamics.hpp"
#include "model/particulars.hpp"

namespace searoom {
namespace {

// Distances are in ship lengths.

constexpr double step_spacing = 0.3;
/// A ship this near to the line, and on a course this near to its own, is on it. She is steered back with no turn
/// drawn, since that would leave out the waypoints which it passes.
constexpr double on_line_within = 1;
constexpr double on_course_within = 60 * degree;
/// She may have run this far beyond her leg, in stopping for another ship.
constexpr double overrun = 8;
/// A metre of line that she leaves out counts as this many metres sailed, so that she closes it at about 60 degrees.
constexpr double worth_of_a_metre_left_out = 0.5;
/// Of what full thrust gives: an ordinary change of speed, and the hardest braking that is planned.
constexpr double easy_share = 0.35;
constexpr double braking_share = 0.6;

/// The distance along the line of its point in that range which is nearest to the position.
double nearest_along(const Line& line, double from, double to, Vec2 position, double spacing) {
  double best = from;
  double least = infinity;
  const int steps = static_cast<int>((to - from) / spacing);
  for (int step = 0; step <= steps; ++step) {
    const double along = from + step * spacing;
    const Place place = line.at(along).place;
    const double range = distance(place.position, position);
    if (range >= least) continue;
    least = range;
    best = along + dot(position - place.position, direction(place.course));
  }
  return std::clamp(best, from, to);
}

}  // namespace

Run::Run(const Vessel& vessel, const TimedState& start, const LinePart& part, double duration, const Limiter& limit)
    : length_(length_of(vessel)),
      acceleration_(full_acceleration(vessel)),
      start_time_(start.time_s),
      start_speed_(std::max(0.0, start.state.surge_mps)) {
  const double end = part.end;
  join(start.state, part);
  for (Step& step : steps_) limit(step);
  const double spacing = step_spacing * length_;
  for (double time = 0; steps_.size() < 2 || (steps_.back().along < end && time < duration);) {
    const Step last = steps_.back();
    // No step is very short, and a run that begins at the end still has one.
    const double run = end - last.along < 1.5 * spacing ? std::max(end - last.along, spacing / 10) : spacing;
    Line::Point point = part.line->at(last.along + run);
    point.place.course = unwrap(point.place.course, last.place.course);
    if (point.along > part.line->length())
      point.place.position = last.place.position + run * direction(last.place.course);
    limit(steps_.emplace_back(
        Step{point.place, last.sailed + run, point.along, point.speed_limit, point.speed, point.cross_track}));
    time += run / steps_.back().speed_limit;
  }
  if (steps_.back().along >= end) steps_.back().most_speed = std::min(steps_.back().most_speed, part.end_speed);
  slow_down({});
}

void Run::join(const State& own, const LinePart& part) {
  const double end = part.end;
  const Line& line = *part.line;
  const double spacing = step_spacing * length_;
  const auto is_on_line = [&](double along) {
    const Place place = line.at(along).place;
    return distance(place.position, own.position_m) < on_line_within * length_ &&
           std::abs(wrap(place.course - own.heading_rad)) < on_course_within;
  };
  const double abreast = nearest_along(line, part.from, part.to, own.position_m, spacing);
  const double beyond =
      nearest_along(line, part.to, std::min(part.to + overrun * length_, end), own.position_m, spacing);
  for (const double along : {abreast, beyond}) {
    const bool is_past = along == part.to && beyond > along && is_on_line(beyond);
    if (is_past || !is_on_line(along)) continue;
    Line::Point point = line.at(along);
    point.place.course = unwrap(point.place.course, own.heading_rad);
    steps_.push_back({point.place, 0, along, point.speed_limit, point.speed, point.cross_track});
    return;
  }

  // She turns at the speed that she has, so that a ship at rest comes round in little room.
  const Line::Point here = line.at(abreast);
  const double speed = std::clamp(start_speed_, line.turning.slowest(here.speed_limit), here.speed_limit);
  const double radius = line.turning.radius_at(std::max(speed, start_speed_));
  const auto path_to = [&](double along) {
    return DubinsPath({own.position_m, own.heading_rad}, line.at(along).place, radius);
  };
  const double farthest = std::min(end, abreast + distance(here.place.position, own.position_m) + 2 * pi * radius);
  double joins = abreast;
  double least = infinity;
  for (int step = 0; step == 0 || abreast + step * spacing <= farthest; ++step) {
    const double along = abreast + step * spacing;
    const double price = path_to(along).length() - worth_of_a_metre_left_out * (along - abreast);
    if (price >= least) continue;
    least = price;
    joins = along;
  }
  const DubinsPath path = path_to(joins);
  const std::vector<Place> places = path.places(spacing);
  for (std::size_t k = 0; k < places.size(); ++k) {
    const bool is_turning = k > 0 && places[k].course != places[k - 1].course;
    steps_.push_back({places[k], path.length() * static_cast<double>(k) / static_cast<double>(places.size() - 1),
                      k + 1 < places.size() ? abreast : joins, here.speed_limit,
                      is_turning ? speed : here.speed_limit});
  }
}

double Edging::offset_at(double sailed) const {
  const double share = std::clamp(1 - std::max((from - sailed) / lead, (sailed - to) / tail), 0.0, 1.0);
  return offset * (1 - std::cos(pi * share)) / 2;
}

void Run::edge_over(const Edging& edging) {
  const double half_step = step_spacing * length_ / 2;
  for (Step& step : steps_) {
    Place& place = step.place;
    place.position = place.position + edging.offset_at(step.sailed) * direction(place.course + pi / 2);
    place.course += std::atan2(edging.offset_at(step.sailed + half_step) - edging.offset_at(step.sailed - half_step),
                               2 * half_step);
  }
  slow_down({});
}

void Run::slow_down(const Slowing& slowing) {
  std::vector<double> speeds;
  for (const Step& step : steps_) {
    const bool is_slowed = step.sailed >= slowing.from && step.sailed <= slowing.to;
    speeds.push_back(std::min(step.most_speed, (is_slowed ? slowing.pace : 1) * step.speed_limit));
  }
  // The square of the speed changes by this much over a step.
  const auto change = [&](std::size_t k, double share) {
    return 2 * share * acceleration_ * (steps_[k].sailed - steps_[k - 1].sailed);
  };
  for (std::size_t k = speeds.size() - 1; k > 0; --k)
    speeds[k - 1] = std::min(speeds[k - 1], std::sqrt(square(speeds[k]) + change(k, easy_share)));
  speeds.front() = start_speed_;
  fixes_.clear();
  double time = start_time_;
  for (std::size_t k = 0; k < speeds.size(); ++k) {
    if (k > 0) {
      const double before = square(speeds[k - 1]);
      speeds[k] =
          std::sqrt(std::clamp(square(speeds[k]), before - change(k, braking_share), before + change(k, easy_share)));
      time += 2 * (steps_[k].sailed - steps_[k - 1].sailed) / (speeds[k - 1] + speeds[k]);
    }
    const Vec2 bow = direction(steps_[k].place.course);
    fixes_.push_back({time, steps_[k].place.position, bow, speeds[k] * bow});
  }
}

std::size_t Run::step_at(double time) const {
  const auto next = std::upper_bound(fixes_.begin() + 1, fixes_.end() - 1, time,
                                     [](double value, const Fix& fix) { return value < fix.time; });
  return static_cast<std::size_t>(next - fixes_.begin()) - 1;
}

double Run::along_at(double time) const {
  const std::size_t k = step_at(time);
  const double share = std::clamp((time - fixes_[k].time) / (fixes_[k + 1].time - fixes_[k].time), 0.0, 1.0);
  return std::lerp(steps_[k].along, steps_[k + 1].along, share);
}

State Run::state_at(double time) const {
  if (const Fix& last = fixes_.back(); time >= last.time)
    return {last.position + (time - last.time) * last.velocity, steps_.back().place.course, norm(last.velocity)};
  const std::size_t k = step_at(time);
  const Place &from = steps_[k].place, &to = steps_[k + 1].place;
  const double run = steps_[k + 1].sailed - steps_[k].sailed;
  const double elapsed = time - fixes_[k].time;
  const double first = norm(fixes_[k].velocity);
  const double speed = std::lerp(first, norm(fixes_[k + 1].velocity), elapsed / (fixes_[k + 1].time - fixes_[k].time));
  const double share = elapsed * (first + speed) / 2 / run;
  return {lerp(from.position, to.position, share), std::lerp(from.course, to.course, share), speed, 0,
          speed * (to.course - from.course) / run};
}

}  // namespace searoom
