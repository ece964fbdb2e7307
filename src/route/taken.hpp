#pragma once

// Waypoints and goals at which another ship lies.

#include "route/leg.hpp"
#include "rules/lookout.hpp"
#include "world/land_check.hpp"

namespace searoom {

/// The ships that will be lying still at one time, and the water that they leave.
class StillShips {
 public:
  struct Hull {
    Convex outline;
    double least_gap = 0;  ///< That a plan keeps from her. It is less than usual if she lies beside own berth.
    double usual_gap = 0;
  };

  /// Keeps a reference to the lookout.
  StillShips(const Lookout& lookout, const Encounters& encounters, double time);

  [[nodiscard]] std::vector<Hull> hulls() const;
  /// The ship that leaves no room anywhere at the end of the last leg.
  [[nodiscard]] std::optional<std::int64_t> on_goal(const Leg& leg) const;
  /// The ship that own centre would be too near at that point, on any heading.
  [[nodiscard]] std::optional<std::int64_t> too_near(Vec2 point) const;
  /// How far from a point that is too near them she can surely pass.
  [[nodiscard]] double clear_distance(Vec2 point) const;

  /// A leg to a place near the goal of `last`, where she can lie clear of land, of them and of their way out.
  [[nodiscard]] std::optional<Leg> waiting_leg(const Leg& last, Vec2 from, const LandCheck& land) const;

 private:
  struct Lying {
    const Lookout::Ship* ship;
    Fix fix;
    std::vector<Region> regions;  ///< With one for the hull gap.
  };

  const Lookout& lookout_;
  std::vector<Lying> ships_;
};

}  // namespace searoom
