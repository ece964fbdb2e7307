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
  double interval_s = 0;     ///< Between two reports of one ship.
  double dropout_share = 0;  ///< Of the time for which a ship is not reported at all,
  double dropout_s = 20;     ///< in spells of this mean length.
  double jump_share = 0;     ///< Of the reports whose position is wild,
  double jump_m = 300;       ///< by this much.
  std::optional<double> range_m{};
};

/// What one ship's instruments make of the truth.
class Sensors {
 public:
  /// `owner` tells one ship's noise from another's.
  Sensors(const Noise& noise, const OwnErrors& own_errors, std::int64_t owner)
      : noise_(noise), own_errors_(own_errors), dice_(noise.seed, static_cast<std::uint64_t>(owner)) {}

  State measure(State own);
  /// The newest report of a ship; none while she is out of range or has dropped out.
  std::optional<Target> observe(double time, Vec2 own_position, Target truth);

 private:
  struct Channel {
    std::optional<Target> report;
    double reported = -infinity;
    double checked = -infinity;
    bool is_out = false;
  };

  bool has_dropped_out(Channel& channel, double time);

  Noise noise_;
  OwnErrors own_errors_;
  Dice dice_;
  std::map<std::int64_t, Channel> channels_;
};

}  // namespace searoom
