#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "searoom/plan.hpp"
#include "world/alteration_tracker.hpp"
#include "world/following.hpp"
#include "world/plot_silence.hpp"
#include "world/track_filter.hpp"
#include "world/usual_speed.hpp"

namespace searoom {

/// The time of a report's newest state that is no prediction in a cycle at `time`; none if all are predictions.
std::optional<double> made_at(const Target& report, double time);

/// Keeps track of the other ships from reports that are noisy, old or missing.
class Plot {
 public:
  /// A ship that is not reported is carried on as last predicted for `lost_after` seconds. One at anchor or moored, who
  /// may report only every few minutes, is carried on for `slow_lost_after`, if that is longer.
  explicit Plot(double lost_after, std::optional<double> prediction_limit = std::nullopt, double slow_lost_after = 0)
      : lost_after_(lost_after), slow_lost_after_(slow_lost_after), prediction_limit_(prediction_limit) {}

  /// From now on, ships are predicted to follow these lanes and fairways. It keeps a reference to them.
  void set_zones(const ZoneMap& zones) { zones_ = &zones; }

  /// Throws InputError if a well-formed report is older than one already taken from that ship, or leaps into the
  /// future.
  void check_order(double time, const Target& report) const;

  /// The ships reported, in their order, and then those that are lost. Their errors have grown with the age of their
  /// reports, up to `time` or to when the next report is due, whichever is later. A ship is not forgotten while her
  /// reports are `dropped`, since they show that she is still there.
  std::vector<OtherShip> update(double time, std::span<const Target> reports,
                                std::span<const DroppedReport> dropped = {});

 private:
  struct Contact {
    Target target;
    double heard = 0;                ///< The last cycle in which a report of her was taken.
    double named = 0;                ///< The last cycle in which one was taken or dropped.
    std::optional<double> observed;  ///< The time of her newest state that was not a prediction.
    std::optional<double> made;      ///< The start of her last track that began in the past.
    double interval = 0;             ///< Between her last two reports.
    std::optional<TrackFilter> filter;
    std::optional<AlterationTracker> alteration;  ///< None while the caller predicts her track.
    UsualSpeed usual_speed;

    void take(double time, const Target& report);
    /// Takes a report of one state, from which her future is ours to predict.
    void follow(const TargetState& state, const TargetErrors& errors);
    /// Keeps a silent ship at her anchor or berth, from which her last small speed would carry her far away.
    void stop_swinging();
  };

  [[nodiscard]] OtherShip ship_of(const Contact& contact, double time) const;
  [[nodiscard]] double kept_for(const Target& target) const;

  double lost_after_;
  double slow_lost_after_;
  std::optional<double> prediction_limit_;
  const ZoneMap* zones_ = nullptr;
  std::map<std::int64_t, Contact> contacts_;
};

}  // namespace searoom
