#include "route/tide_gate.hpp"

#include "model/trajectory.hpp"

namespace searoom {
namespace {

/// She waits until the way is open this long before and after she passes: more than the search keeps in hand.
constexpr double gate_spare_s = 1.5 * LandCheck::tide_reserve_s;
/// A leg is timed in steps of this long, but in no more than this many.
constexpr double gate_step_s = 60;
constexpr int most_gate_steps = 200;
/// A line is followed over many legs at once, but for no longer than this.
constexpr double gate_on_line_s = 3600;

/// Lengthens the track to the end of the leg, at the speed that she makes good.
void add_gate_leg(const Leg& leg, const Stream& stream, std::vector<Fix>& track) {
  const Vec2 from = track.back().position;
  const double length = distance(from, leg.to);
  const Vec2 course = direction(bearing_of(leg.to - from));
  const SpeedCaps caps = stream.caps_for(leg.speed_limit, leg.is_fine ? 0 : infinity);
  const int steps = std::min(most_gate_steps, 1 + static_cast<int>(length / leg.speed_limit / gate_step_s));
  for (int step = 1; step <= steps; ++step) {
    const Fix last = track.back();
    const bool is_paced = stream.is_planned_for() && !leg.line;
    const double good = is_paced ? caps.made_good(course, stream.at(last.position, last.time)) : leg.speed_limit;
    const double speed = std::max(good, least_pace * leg.speed_limit);
    track.push_back({last.time + length / steps / speed, lerp(from, leg.to, static_cast<double>(step) / steps), course,
                     speed * course});
  }
}

/// Whether the last so many metres of the track are clear of every tidal area, so that she can stop anywhere on them.
bool ends_clear(std::span<const Fix> track, double metres, const LandCheck& land) {
  for (std::size_t k = track.size() - 1; k > 0 && metres > 0; --k) {
    const Segment run{track[k - 1].position, track[k].position};
    if (land.tidal_areas().lie_on(run, land.hull().radius())) return false;
    metres -= distance(run.a, run.b);
  }
  return true;
}

}  // namespace

std::optional<double> tide_gate(std::span<const Stretch> ahead, const TimedState& start, double stopping_s,
                                const LandCheck& land, const Stream& stream) {
  const TidalAreas& tidal = land.tidal_areas();
  if (tidal.empty()) return std::nullopt;
  const Vec2 place = start.state.position_m;
  const double half_beam = land.hull().distance_to_outline({});
  // The leg itself is looked at, since what lies beside it can be steered round.
  std::vector<Fix> track{{start.time_s, closest_on({ahead.front().leg.from, ahead.front().leg.to}, place), {}, {}}};
  for (const Stretch& stretch : ahead) {
    const Leg& leg = stretch.leg;
    add_gate_leg(leg, stream, track);
    const bool can_wait = ends_clear(track, leg.radius + stopping_s * leg.speed_limit, land);
    if (can_wait && (!leg.line || track.back().time > start.time_s + gate_on_line_s)) break;
  }
  const double until = start.time_s + tidal.wait_for(track, half_beam, gate_spare_s);
  if (until == start.time_s || std::isinf(until)) return std::nullopt;
  return can_lie_until(start, until, land) ? std::optional(until) : std::nullopt;
}

bool can_lie_until(const TimedState& at, double until, const LandCheck& land) {
  const Fix fix = fix_of(at);
  const Convex hull = land.hull().placed(fix.position, fix.bow);
  return std::ranges::none_of(land.tidal_areas().areas(), [&](const TidalArea& area) {
    const double margin = land.clearance().land_margin();
    return !area.is_open({fix.time, until}) && area.zone->gap_to(hull, margin) < margin;
  });
}

}  // namespace searoom
