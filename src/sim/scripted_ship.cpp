#include "sim/scripted_ship.hpp"

namespace searoom {
namespace {

/// A leg or an arc shorter than this has no reliable direction, and is left out.
constexpr double shortest_scripted_leg_m = 0.01;
/// An arc is drawn as chords that turn by at most this. Smaller turns are smoother, but lengthen the track's list.
constexpr double widest_chord_turn = 3 * degree;

/// Replaces each corner that has a radius by short legs along its arc, which takes at most half of either leg.
std::vector<RoutePoint> with_arcs(const std::vector<RoutePoint>& route) {
  std::vector<RoutePoint> result{route.front()};
  for (std::size_t i = 1; i + 1 < route.size(); ++i) {
    const Vec2 in = route[i].position - route[i - 1].position;
    const Vec2 out = route[i + 1].position - route[i].position;
    const double turn = turn_between(in, out);
    const double lead = std::min({route[i].turn_radius * std::tan(std::abs(turn) / 2), norm(in) / 2, norm(out) / 2});
    if (lead < shortest_scripted_leg_m) {
      result.push_back(route[i]);
      continue;
    }
    const int steps = static_cast<int>(std::ceil(std::abs(turn) / widest_chord_turn));
    const double chord = 2 * lead / std::tan(std::abs(turn) / 2) * std::sin(std::abs(turn) / steps / 2);
    result.push_back({route[i].position - (lead / norm(in)) * in, route[i].speed});
    for (int k = 0; k < steps; ++k) {
      const Vec2 along = direction(bearing_of(in) + turn * (k + 0.5) / steps);
      result.push_back({result.back().position + chord * along, route[2 * k < steps ? i : i + 1].speed});
    }
  }
  result.push_back(route.back());
  return result;
}

}  // namespace

double top_speed_on(const std::vector<RoutePoint>& route) {
  double most = 0;
  for (std::size_t i = 1; i < route.size(); ++i) most = std::max(most, route[i].speed);
  return most;
}

std::vector<TargetState> track_along(const std::vector<RoutePoint>& route, double start) {
  std::vector<TargetState> track;
  const std::vector<RoutePoint> points = with_arcs(route);
  double time = start;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Vec2 leg = points[i].position - points[i - 1].position;
    if (norm(leg) < shortest_scripted_leg_m) continue;
    track.push_back({time, points[i - 1].position, (points[i].speed / norm(leg)) * leg, bearing_of(leg)});
    if (points[i].speed <= 0) break;
    time += norm(leg) / points[i].speed;
  }
  return track;
}

ScriptedShip::ScriptedShip(std::string name, Target truth, Vec2 centre)
    : name_(std::move(name)), truth_(std::move(truth)), centre_(centre), motion_(truth_, std::nullopt) {}

std::optional<Fix> ScriptedShip::at(double time) const {
  if (time < truth_.track.front().time_s || time > until_) return std::nullopt;
  Fix fix = motion_.at(time);
  fix.position = fix.position + to_chart(centre_, fix.bow);
  return fix;
}

TargetState ScriptedShip::state_at(double time) const {
  const Fix fix = at(time).value_or(Fix{});
  return {time, fix.position, fix.velocity, bearing_of(fix.bow)};
}

void ScriptedShip::set_reports(std::vector<Report> reports, double until) {
  reports_ = std::move(reports);
  until_ = until;
}

void ScriptedShip::extend(const TargetState& state) {
  truth_.track.push_back(state);
  motion_.extend(state);
}

std::optional<Target> ScriptedShip::report(double time, double foresight) const {
  if (!at(time)) return std::nullopt;
  if (!reports_.empty()) {
    const auto next = std::ranges::upper_bound(reports_, time, {}, &Report::arrival_s);
    if (next == reports_.begin()) return std::nullopt;
    const auto& [state, errors, status, arrival_s, stale_s] = *(next - 1);
    if (time > stale_s) return std::nullopt;
    return Target{truth_.id, truth_.length_m, truth_.width_m, truth_.type, status, {state}, errors};
  }
  Target target{truth_.id, truth_.length_m, truth_.width_m, truth_.type, truth_.status, {state_at(time)}};
  constexpr double rounding_s = 1e-6;
  const auto add = [&](double when) {
    if (when > target.track.back().time_s + rounding_s) target.track.push_back(state_at(when));
  };
  for (double corner = motion_.next_change(time); corner <= time + foresight; corner = motion_.next_change(corner)) {
    // At a corner the hull's centre swings round the tracked point. A state shortly before the corner keeps that swing
    // from being interpolated over the whole leg.
    constexpr double swing_s = 2;
    if (centre_ != Vec2{}) add(corner - swing_s);
    add(corner);
  }
  add(time + foresight);
  return target;
}

}  // namespace searoom
