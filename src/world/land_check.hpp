#pragma once

#include <optional>
#include <vector>

#include "geometry/fix.hpp"
#include "world/distance_field.hpp"

namespace searoom {

/// What it costs to come close to an obstacle.
struct Clearance {
  double safe_distance = 0;  ///< d_safe
  double weight = 0;         ///< k_d
  double margin = 0;         ///< Plans keep this much beyond every hard limit.
  double leeway = 0;         ///< And this much more from land, for a ship that the weather can set onto it.

  /// Other ships move, and draw water: the same cost is spread over this many times the distance.
  static constexpr double ship_spread = 2;

  [[nodiscard]] double land_margin() const { return margin + leeway; }
  [[nodiscard]] double cost_rate(double gap) const { return weight * square(std::max(0.0, safe_distance - gap)); }
};

/// The water that a hull covers between two fixes lies within `bulge` of `outline`.
struct Sweep {
  Convex outline;
  double bulge = 0;
};

Sweep sweep_between(const Convex& hull, const Fix& a, const Fix& b);

/// Checks own hull against land. A path must start afloat: only crossing a shore is noticed.
class LandCheck {
 public:
  /// Keeps a reference to the shore.
  LandCheck(const Shore& shore, const Convex& hull, const Clearance& clearance, double cost_map_cell);

  void set_leeway(double leeway) { clearance_.leeway = leeway; }

  /// The exact distance from the hull to land, up to d_safe at least; 0 if aground.
  [[nodiscard]] double gap(const Fix& fix) const;

  /// The cost of passing close to land, from the cost map; none unless the whole swept hull keeps `margin` from it.
  std::optional<double> quick_cost(const Path& path, double margin);
  /// The same from the exact geometry alone.
  [[nodiscard]] std::optional<double> exact_cost(const Path& path, double margin) const;

  /// The cost map's distance from a point to land.
  double rough_distance(Vec2 point) { return shore_.empty() ? infinity : field_.at(point); }

  [[nodiscard]] const Shore& shore() const { return shore_; }
  [[nodiscard]] const Convex& hull() const { return hull_; }
  [[nodiscard]] const Clearance& clearance() const { return clearance_; }

 private:
  struct Disc {
    Vec2 centre;
    double inscribed = 0;  ///< The radius that lies within the hull.
  };

  /// The least distance from a disc's centre to land; none if that shows the hull to be within the margin.
  std::optional<double> disc_distance(const Fix& fix, double margin);
  [[nodiscard]] bool is_clear(const Fix& a, const Fix& b, double margin) const;

  const Shore& shore_;
  Convex hull_;
  Clearance clearance_;
  double radius_;
  double half_beam_;
  std::vector<Disc> discs_;
  double disc_radius_ = 0;  ///< With this radius the discs cover the hull.
  DistanceField field_;
};

/// A share of the room that a pose has: the margin which paths that start or end there can keep.
inline double margin_at(const LandCheck& land, const Fix& pose) {
  return std::min(land.clearance().land_margin(), 0.6 * land.gap(pose));
}

}  // namespace searoom
