#pragma once

#include <optional>
#include <vector>

#include "rules/profile.hpp"
#include "rules/verdict.hpp"
#include "searoom/trajectory.hpp"
#include "work/meter.hpp"
#include "world/distance_field.hpp"

namespace searoom {

/// Rule 6 towards land: the faster she goes the farther off she keeps, and she comes into her berth slowly.
///
/// Unlike the rules towards ships it does not depend on time, so the search keeps its price for each edge.
class SafeSpeed {
 public:
  /// Her centre must be at least `distance` plus `lead` seconds of her run from land.
  struct Offing {
    double distance = 0;
    double lead = 0;
  };

  /// Outside her last length she must be at least `distance` plus `lead` seconds of her run from the berth.
  struct Approach {
    Vec2 berth;
    Offing offing;
  };

  /// What the optimiser must keep to near one fix of a warm start.
  struct Bounds {
    std::vector<Offing> offings{};
    std::optional<Approach> approach{};
    double speed = infinity;
  };

  /// Without a profile it asks nothing. It may keep a reference to the room's shore.
  SafeSpeed(const std::optional<SpeedProfile>& profile, const Room& room);

  void set_berth(std::optional<Vec2> berth) { berth_ = berth; }

  /// From now on, plans allow for a heading that is not the planned one, as in wind and current.
  void allow_for_crabbing() { may_crab_ = true; }

  /// The speed at which the lattice must be able to sail the last length to a berth.
  [[nodiscard]] std::optional<double> berthing_speed() const;

  /// The price of the path's breaches, with that share of the reserves. 0 if it keeps the rule.
  [[nodiscard]] double penalty(const Path& path, double reserve) const;

  /// The same with no reserve, and without the first part of a trajectory, in which she cannot yet have slowed down.
  [[nodiscard]] double avoidable_penalty(const Trajectory& trajectory) const;

  /// The moment at which the path breaks the rule most. None if it keeps it.
  [[nodiscard]] std::optional<Breach> worst_breach(const Path& path) const;

  /// The most speed that land allows at a pose, with a reserve for a ship that follows it only roughly.
  [[nodiscard]] double speed_near_land(const Fix& pose) const;

  /// `neighbours` are the poses that the optimiser may move the fix towards.
  [[nodiscard]] Bounds bounds_near(const Fix& fix, std::span<const Fix> neighbours) const;

  /// All that it has done so far.
  [[nodiscard]] Work work() const { return work_ + (field_ ? static_cast<Work>(field_->work()) : 0); }

  /// No offing is larger.
  [[nodiscard]] double widest_offing() const;

 private:
  /// Calls visit(fix, seconds, excess) for the fixes of the path that may break the rule.
  template <class Visit>
  void look_along(const Path& path, double reserve, const Visit& visit) const;
  /// The most that the first of the offings can be: by her length, and by the room abeam.
  [[nodiscard]] double offing_cap(const SpeedProfile& profile, const Fix& fix, double enough) const;
  /// The same for a plan, in which abeam may come to lie a little ahead or astern.
  [[nodiscard]] double planned_cap(const SpeedProfile& profile, const Fix& fix, double enough) const;
  /// The excesses at one fix, each as a share of its limit.
  [[nodiscard]] double excess_near_land(const SpeedProfile& profile, const Fix& fix, double least_room,
                                        double reserve) const;
  [[nodiscard]] double excess_at_berth(const SpeedProfile& profile, const Fix& fix, double reserve) const;
  /// From the grid, and so within its error.
  [[nodiscard]] double rough_room(Vec2 point) const;

  std::optional<SpeedProfile> profile_;
  Room room_;
  mutable std::optional<DistanceField> field_;  ///< If there is land. Its tiles are made when first needed.
  double error_ = 0;                            ///< The field's.
  std::optional<Vec2> berth_;
  bool may_crab_ = false;
  mutable Work work_ = 0;
};

}  // namespace searoom
