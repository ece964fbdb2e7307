#pragma once

#include <map>
#include <optional>

#include "searoom/options.hpp"
#include "searoom/traffic.hpp"
#include "searoom/vessel.hpp"
#include "sim/dice.hpp"

namespace searoom {

/// How other ships are reported. Own ship's errors are among the planner's options.
struct Noise {
  std::size_t seed = 1;
  TargetErrors errors{};
  double interval_s = 0;            ///< Between two reports of one ship.
  double dropout_share = 0;         ///< The share of the time for which a ship is not reported at all.
  double dropout_s = 20;            ///< The mean length of one such dropout.
  double jump_share = 0;            ///< The share of the reports whose position is wild.
  double jump_m = 300;              ///< How far off a wild position is.
  std::optional<double> range_m{};  ///< Ships farther away are not reported.
};

/// One ship's instruments: they add noise, delays and dropouts to the true states.
class Sensors {
 public:
  /// `owner` is the ship's id, which gives each ship her own random numbers.
  Sensors(const Noise& noise, const OwnErrors& own_errors, std::int64_t owner)
      : noise_(noise), own_errors_(own_errors), dice_(noise.seed, static_cast<std::uint64_t>(owner)) {}

  State measure(State own);
  /// The newest report of a ship; none while she is out of range or has dropped out.
  std::optional<Target> observe(double time, Vec2 own_position, Target truth);

 private:
  struct Channel {
    std::optional<Target> report;
    double reported = -infinity;  ///< When the report was made.
    double checked = -infinity;   ///< When `is_out` was last drawn.
    bool is_out = false;
  };

  bool has_dropped_out(Channel& channel, double time);

  Noise noise_;
  OwnErrors own_errors_;
  Dice dice_;
  std::map<std::int64_t, Channel> channels_;
};

}  // namespace searoom
