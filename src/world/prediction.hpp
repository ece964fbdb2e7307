#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/fix.hpp"
#include "searoom/traffic.hpp"

namespace searoom {

/// A ship whose future is not known exactly is taken to stray by this share of the distance that she sails.
inline constexpr double steering_wander = 0.07;

/// Throws InputError naming the first field that no ship can have in a cycle at that time.
void validate(const Target& target, double time);

/// Where another ship will be: along its track, and then at constant velocity.
class Prediction {
 public:
  /// `limit` is how long after the track's end the prediction holds.
  Prediction(const Target& target, std::optional<double> limit);

  /// Continues the track with a later state.
  void extend(const TargetState& state);

  [[nodiscard]] Fix at(double time) const {
    const Fix& last = track_.back();
    return time < last.time ? on_track(time) : reckoned(last, time);
  }

  /// The next time at which velocity or heading may jump; infinite if there is none.
  [[nodiscard]] double next_change(double time) const;
  /// The time of the first state, which for an observed ship is that of her last report.
  [[nodiscard]] double known_from() const { return track_.front().time; }
  /// The start of the constant velocity.
  [[nodiscard]] double known_until() const { return track_.back().time; }
  /// The time after which she is no longer taken into account.
  [[nodiscard]] double valid_until() const { return valid_until_; }
  [[nodiscard]] bool holds_for_ever() const { return valid_until_ == infinity; }
  [[nodiscard]] double top_speed() const { return top_speed_; }

 private:
  [[nodiscard]] Fix on_track(double time) const;
  [[nodiscard]] std::vector<Fix>::const_iterator first_after(double time) const;

  std::vector<Fix> track_;
  double valid_until_;
  double top_speed_ = 0;
};

}  // namespace searoom
