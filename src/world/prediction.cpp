#include "world/prediction.hpp"

#include "geometry/require.hpp"

namespace searoom {
namespace {

// Figures beyond these are mistakes: no ship is that far off or that fast.
constexpr double farthest_ship_m = 1e8;
constexpr double fastest_mps = 200;
constexpr double largest_position_error_m = 1e5;
/// A hull's centre may swing faster for a moment than the ship sails.
constexpr double fastest_swing_mps = 10 * fastest_mps;
constexpr double fastest_turn_radps = pi;
/// The longest tows are a tenth of this.
constexpr double largest_hull_m = 1e5;
/// A track that begins later than this after the cycle was stamped by another clock.
constexpr double longest_lead_s = 86'400;
/// No state lies farther from the cycle. A ship at rest may still be stamped 0 by a caller who counts from 1970.
constexpr double farthest_stamp_s = 1e10;

void validate_track(std::span<const TargetState> track, double time) {
  if (track.empty()) throw InputError("track is empty; expected one state or more");
  const TargetState* before = nullptr;
  for (const TargetState& state : track) {
    require(before == nullptr || state.time_s > before->time_s, "track.time_s", state.time_s, "times that increase");
    require_within("track.time_s", state.time_s, time - farthest_stamp_s, time + farthest_stamp_s);
    require_within("track.position_m", norm(state.position_m), 0, farthest_ship_m);
    require_within("track.velocity_mps", norm(state.velocity_mps), 0, fastest_mps);
    require_finite("track.heading_rad", state.heading_rad);
    require_within("track.turn_rate_radps", state.turn_rate_radps, -fastest_turn_radps, fastest_turn_radps);
    if (before != nullptr) {
      require_within("the speed between two states of track",
                     distance(state.position_m, before->position_m) / (state.time_s - before->time_s), 0,
                     fastest_swing_mps);
    }
    before = &state;
  }
  require(track.front().time_s <= time + longest_lead_s, "track.time_s", track.front().time_s,
          "a track that begins no more than a day after the cycle");
  const TargetState& last = track.back();
  require((time - last.time_s) * norm(last.velocity_mps) <= farthest_ship_m, "track.time_s", last.time_s,
          "a time since which she cannot have sailed round the world");
}

}  // namespace

void validate(const Target& target, double time) {
  require_positive("length_m", target.length_m);
  require_positive("width_m", target.width_m);
  require_within("length_m", target.length_m, 0, largest_hull_m);
  require_within("width_m", target.width_m, 0, largest_hull_m);
  require_within("type", static_cast<int>(target.type), 0, static_cast<int>(ShipType::other));
  require_within("status", static_cast<int>(target.status), 0, static_cast<int>(NavStatus::sailing));
  require_within("errors.position_m", target.errors.position_m, 0, largest_position_error_m);
  require_within("errors.velocity_mps", target.errors.velocity_mps, 0, fastest_mps);
  require_within("errors.heading_rad", target.errors.heading_rad, 0, 2 * pi);
  validate_track(target.track, time);
}

Prediction::Prediction(const Target& target, std::optional<double> limit)
    : valid_until_(target.track.back().time_s + limit.value_or(infinity)) {
  for (const TargetState& state : target.track) extend(state);
}

void Prediction::extend(const TargetState& state) {
  if (!track_.empty()) {
    const Fix& before = track_.back();
    top_speed_ = std::max(top_speed_, distance(before.position, state.position_m) / (state.time_s - before.time));
  }
  top_speed_ = std::max(top_speed_, norm(state.velocity_mps));
  track_.push_back({state.time_s, state.position_m, direction(state.heading_rad), state.velocity_mps});
}

std::vector<Fix>::const_iterator Prediction::first_after(double time) const {
  return std::upper_bound(track_.begin(), track_.end(), time, [](double t, const Fix& fix) { return t < fix.time; });
}

Fix Prediction::on_track(double time) const {
  const auto next = first_after(time);
  if (next == track_.begin()) return reckoned(*next, time);
  const Fix& before = *(next - 1);
  const double share = (time - before.time) / (next->time - before.time);
  return {time, lerp(before.position, next->position, share), before.bow, before.velocity};
}

double Prediction::next_change(double time) const { return time >= known_until() ? infinity : first_after(time)->time; }

}  // namespace searoom
