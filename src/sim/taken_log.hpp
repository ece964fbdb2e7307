#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/plane.hpp"
#include "searoom/planner.hpp"

namespace searoom {

/// A waypoint or the goal that another ship had taken when own ship came to it.
struct TakenRecord {
  std::size_t waypoint = 0;  ///< Its index in `Goal::via`, or the size of that for the goal.
  std::int64_t target = 0;
  double distance_m = 0;  ///< How far off she passed the waypoint, or began to wait for the goal.
  double from_s = 0;      ///< When she passed, or began to wait.
  double to_s = 0;        ///< When the wait ended. The same as `from_s` for a waypoint.
};

/// Tells from each cycle's `Plan::taken_places` and from where the ship then was which of them came to matter. A place
/// that was free again before she got there leaves no record.
class TakenLog {
 public:
  /// Keeps a reference to the goal.
  TakenLog(const Goal& goal, const Vessel& vessel);

  void note(const TimedState& own, std::span<const TakenPlace> places);
  /// In order of time.
  [[nodiscard]] std::vector<TakenRecord> records() const;

 private:
  struct Watched {
    TakenPlace place;
    std::optional<TakenRecord> record{};
    bool is_reported = true;
  };

  /// Returns whether there is more to see of it.
  bool follow(Watched& watched, const TimedState& own) const;

  const Goal& goal_;
  double length_;
  double waiting_speed_;
  std::vector<Watched> watched_;
  std::vector<TakenRecord> records_;
};

}  // namespace searoom
