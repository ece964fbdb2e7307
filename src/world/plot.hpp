#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "world/track_filter.hpp"

namespace searoom {

/// The other ships as the planner takes them to be, from reports that are noisy, old or missing.
class Plot {
 public:
  /// A ship that is not reported is carried on at her last course and speed for this long.
  explicit Plot(double lost_after) : lost_after_(lost_after) {}

  /// Throws InputError for a report that is older than one already taken from that ship.
  void check_order(std::span<const Target> reports) const;

  /// The ships reported, in their order, and then those that have dropped out. Their errors are those at `time`, or
  /// when the next report is due if that is later.
  std::vector<Target> update(double time, std::span<const Target> reports);

 private:
  struct Contact {
    Target target;
    double heard = 0;             ///< The last cycle in which she was reported.
    double observed = -infinity;  ///< The time of her newest state that was not a prediction.
    double made = -infinity;      ///< The start of her last track that began in the past.
    double interval = 0;          ///< Between her last two reports.
    std::optional<TrackFilter> filter;
  };

  double lost_after_;
  std::map<std::int64_t, Contact> contacts_;
};

}  // namespace searoom
