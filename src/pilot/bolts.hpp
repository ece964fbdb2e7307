#pragma once

#include <functional>

#include "model/open_loop.hpp"
#include "pilot/harm.hpp"

namespace searoom {

/// Ways out of another ship's path at full power: a shove ahead, astern or sideways, with or without a swing, then
/// perhaps a run, and then braking.
///
/// They are rougher than the solver's manoeuvres. But each takes a fraction of a solve to weigh and never fails, so she
/// can weigh a hundred, and has a way out however little time a cycle has.
class Bolts {
 public:
  /// Says how a way fares, and counts the work of that.
  using Judge = std::function<Harm(const Trajectory&)>;

  /// The least harmful of as many as the meter allows. It ends with most of her way off. The next call begins with
  /// those that were left.
  Trajectory best_from(const TimedState& own, const Vessel& vessel, const OpenLoop& open_loop, const Judge& judge,
                       const Meter& meter);

 private:
  std::size_t next_ = 0;
};

}  // namespace searoom
