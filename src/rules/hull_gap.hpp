#pragma once

#include "searoom/vessel.hpp"
#include "world/other_ship.hpp"

namespace searoom {

/// Between two tests of the hulls the ships close by at most twice this, unless they are known to be farther apart.
inline constexpr double gap_resolution = 0.4;

/// Measures the distance from own hull to other ships' hulls.
class OwnHull {
 public:
  explicit OwnHull(const Vessel& vessel);

  /// The distance between the hulls. It is exact below `exact_below`, and otherwise a close lower bound.
  [[nodiscard]] double gap(const Fix& own, const OtherShip& ship, const Fix& other, double exact_below) const;

  /// For hulls that touch: about how far one must be moved to free them.
  [[nodiscard]] double overlap(const Fix& own, const OtherShip& ship, const Fix& other) const;

  /// How far a path comes within `least_gap` of her hull, in the contact that begins at that time.
  [[nodiscard]] double intrusion(const Path& path, const OtherShip& ship, double from, double least_gap) const;

  /// The fastest that the gap to her can close.
  [[nodiscard]] double closing_speed(const OtherShip& ship) const {
    return swing_factor * top_speed_ + ship.prediction.top_speed();
  }

  [[nodiscard]] double radius() const { return radius_; }
  [[nodiscard]] double top_speed() const { return top_speed_; }

 private:
  /// In a turn, bow and stern move up to a third faster than the ship's centre.
  static constexpr double swing_factor = 1.35;

  Convex outline_;
  Box box_;
  double radius_;
  double top_speed_;
};

}  // namespace searoom
