#pragma once

#include "route/router.hpp"

namespace searoom {

/// The weather changes slowly, and working out what it does to a ship at rest takes time.
inline constexpr double weather_check_s = 60;

/// Keeps a ship that cannot hold her place in the weather farther off land.
class Leeway {
 public:
  /// Keeps references to all three.
  Leeway(const Vessel& vessel, LandCheck& land, Router& router) : vessel_(vessel), land_(land), router_(router) {}

  /// Sets the land check's leeway for this weather, if it is time to look again.
  void review(const Situation& situation);
  /// Does without leeway until restart(), for a goal that needs all the water there is. False if there was none.
  bool waive();
  /// To be called for a new goal.
  void restart();

 private:
  void set(double leeway);

  const Vessel& vessel_;
  LandCheck& land_;
  Router& router_;
  std::optional<double> reviewed_at_;
  bool is_waived_ = false;
};

}  // namespace searoom
