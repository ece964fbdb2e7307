#pragma once

#include <map>

#include "model/conditions.hpp"
#include "world/land_check.hpp"

namespace searoom {

/// Tells how soon the weather would set a stopped ship ashore. Without thrusters that push sideways she cannot lie
/// where she likes, though a refuge has her do so.
class LeeShore {
 public:
  /// Keeps a reference to the vessel.
  explicit LeeShore(const Vessel& vessel) : vessel_(vessel) {}

  /// At the berths she can lie in any weather, since she is made fast.
  void set_conditions(const Conditions& conditions, double time, std::span<const Fix> berths);

  /// How long she can lie there before she touches land. Infinite if that is longer than `longest`.
  [[nodiscard]] double time_to_ground(const Fix& rest, const LandCheck& land, double longest) const;

 private:
  /// To starboard positive.
  [[nodiscard]] double sideways_drift(double heading) const;

  const Vessel& vessel_;
  Conditions conditions_;
  std::optional<double> set_at_;
  std::vector<Fix> berths_;
  mutable std::map<long, double> drifts_;  ///< By heading, in steps. Each takes a millisecond to work out.
};

}  // namespace searoom
