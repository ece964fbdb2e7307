#pragma once

#include "model/open_loop.hpp"
#include "pilot/harm.hpp"

namespace searoom {

/// Ways out of another ship's path at full power, in any direction: ahead, astern or sideways.
///
/// They are rougher than the solver's manoeuvres, and leave her drifting rather than at rest. But each takes a fraction
/// of a solve to weigh and never fails, so she has a way out however little time a cycle has.
class Bolts {
 public:
  /// The least harmful of as many as the meter allows. The next call begins with those that were left.
  Refuge best_from(const TimedState& own, const Vessel& vessel, const OpenLoop& open_loop,
                   const Surroundings& surroundings, Meter& meter);

 private:
  std::size_t next_ = 0;
};

}  // namespace searoom
