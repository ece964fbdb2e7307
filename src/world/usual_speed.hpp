#pragma once

#include <deque>

namespace searoom {

/// The most speed that one ship has made lately.
class UsualSpeed {
 public:
  /// Times must not decrease.
  void add(double time, double speed) {
    while (!peaks_.empty() && peaks_.back().speed <= speed) peaks_.pop_back();
    peaks_.push_back({time, speed});
    while (time - peaks_.front().time > lately_s) peaks_.pop_front();
  }

  [[nodiscard]] double most() const { return peaks_.empty() ? 0 : peaks_.front().speed; }

 private:
  /// Long enough to cover a ship that slows for a pilot or for another ship, and then gathers way again.
  static constexpr double lately_s = 600;

  struct Peak {
    double time = 0;
    double speed = 0;
  };

  std::deque<Peak> peaks_;  ///< Each speed that she has not made again since: the oldest and fastest first.
};

}  // namespace searoom
