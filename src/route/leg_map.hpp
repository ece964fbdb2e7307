#pragma once

#include <memory>
#include <optional>

#include "route/hash.hpp"
#include "route/library.hpp"
#include "route/water_distance.hpp"
#include "world/land_check.hpp"

namespace searoom {

/// A stretch of the voyage that one search covers.
struct Leg {
  Vec2 from;
  Vec2 to;
  double radius = 0;                ///< How near to `to` it ends; 0 is a berth, met exactly.
  std::optional<double> heading{};  ///< At the end. A berth has one.
  std::optional<double> speed{};    ///< At the end; any speed under way if not given.
  double speed_limit = 0;
  bool is_fine = true;
  bool is_last = false;

  [[nodiscard]] bool is_berth() const { return radius == 0; }
};

/// The lattice laid on the chart for one leg, with its origin at the leg's end and its axis along the final heading or
/// the leg. It keeps what searches learn about the land, for the searches that follow.
class LegMap {
 public:
  /// Keeps references to `land` and `water`.
  LegMap(const Leg& leg, std::shared_ptr<const Library> library, LandCheck& land, WaterDistance& water);

  [[nodiscard]] const Leg& leg() const { return leg_; }
  [[nodiscard]] const Lattice& lattice() const { return library_->lattice; }
  [[nodiscard]] LandCheck& land() { return land_; }
  [[nodiscard]] WaterDistance& water() { return water_; }
  /// The wary twin of water(), made when first asked for.
  WaterDistance& wary_water();
  [[nodiscard]] double axis() const { return axis_; }
  /// The distance that edges keep from land: less than usual if the berth itself is closer.
  [[nodiscard]] double margin() const { return margin_; }

  [[nodiscard]] Vec2 on_chart(Vec2 point) const { return leg_.to + to_chart(point, bow_); }
  [[nodiscard]] Vec2 on_lattice(Vec2 point) const { return to_body(point - leg_.to, bow_); }

  [[nodiscard]] Path path(const Primitive& primitive, Vec2 from, double time);
  [[nodiscard]] Trajectory trajectory(const Primitive& primitive, Vec2 from) const;

  /// The primitive's cost with that of passing close to land, and in open water of being off the leg; none if blocked.
  std::optional<double> edge_cost(const Primitive& primitive, Vec2 from);

  /// A hash that states share if they have one mode and lie in one bin, which is at most `widest_bin` cells wide. Bins
  /// shrink where precision matters: towards the end of the leg, and close to land.
  std::uint64_t place(Vec2 position, Mode mode, unsigned widest_bin);

  /// The cost of ending the leg in this state; none if the leg cannot end there.
  [[nodiscard]] std::optional<double> end_cost(Vec2 position, Mode mode) const;

  /// The paper's heuristic: the table, and the straight line beyond it.
  [[nodiscard]] double free_space_estimate(Vec2 position, Mode mode) const;
  /// The cost of sailing a distance, and of the turns and speed changes that are due whatever the way.
  [[nodiscard]] double distance_estimate(double distance, Mode mode) const {
    return lattice().cost_per_metre() * distance + excess_[lattice().index(mode)];
  }

  /// On the coarse grid, the cost of the straight distance and of the turn towards the leg's end. Otherwise 0, since a
  /// fine one has side shifts.
  [[nodiscard]] double turning_estimate(Vec2 position, Mode mode) const;

 private:
  Leg leg_;
  std::shared_ptr<const Library> library_;
  LandCheck& land_;
  WaterDistance& water_;
  std::unique_ptr<WaterDistance> wary_water_;
  double axis_;
  Vec2 bow_;
  double margin_;
  std::optional<int> end_level_;
  std::vector<double> excess_;
  std::vector<double> turn_excess_;      ///< Of turning by a mode's heading or more, from its speed.
  std::vector<std::vector<Fix>> fixes_;  ///< Of each primitive, turned as the lattice is; made when first needed.
  HashTable<float> land_costs_;          ///< By edge; negative if blocked.
};

}  // namespace searoom
