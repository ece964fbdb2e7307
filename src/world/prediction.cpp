#include "world/prediction.hpp"

#include <unordered_set>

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

}  // namespace

void validate(std::span<const Target> targets) {
  std::unordered_set<std::int64_t> ids;
  for (const Target& target : targets) {
    try {
      if (!ids.insert(target.id).second) throw InputError("id is used twice");
      require_positive("length_m", target.length_m);
      require_positive("width_m", target.width_m);
      require_within("errors.position_m", target.errors.position_m, 0, largest_position_error_m);
      require_within("errors.velocity_mps", target.errors.velocity_mps, 0, fastest_mps);
      require_within("errors.heading_rad", target.errors.heading_rad, 0, 2 * pi);
      if (target.track.empty()) throw InputError("track is empty; expected one state or more");
      const TargetState* before = nullptr;
      for (const TargetState& state : target.track) {
        require(before == nullptr || state.time_s > before->time_s, "track.time_s", state.time_s,
                "times that increase");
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
    } catch (const InputError& error) {
      throw InputError(fmt::format("target {}: {}", target.id, error.what()));
    }
  }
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
  if (next == track_.begin())
    return {time, next->position + (time - next->time) * next->velocity, next->bow, next->velocity};
  const Fix& before = *(next - 1);
  const double share = (time - before.time) / (next->time - before.time);
  return {time, lerp(before.position, next->position, share), before.bow, before.velocity};
}

double Prediction::next_change(double time) const { return time >= known_until() ? infinity : first_after(time)->time; }

}  // namespace searoom
