#pragma once

#include "rules/hull_gap.hpp"
#include "rules/profile.hpp"
#include "world/land_check.hpp"

namespace searoom {

/// How far a ship may have strayed from her prediction: a distance that grows with time, up to a bound.
struct Straying {
  double since = 0;
  double rate = 0;
  double most = 0;

  [[nodiscard]] double at(double time) const { return std::clamp(rate * (time - since), 0.0, most); }
};

/// Ships move and draw water, so the cost of passing close reaches at least this many times as far as it does for land.
inline constexpr double least_comfort_scale = 2;

/// The distances kept from one ship's hull, which grow with the errors of her reports.
struct Margins {
  double least_gap = 0;  ///< The hard limit: the hull gap and her error of position, or the present gap if less.
  double reserve = 0;    ///< What plans keep beyond the hard limit.
  Straying straying{};   ///< What they keep beyond that, and beyond her regions.
  double comfort_scale = least_comfort_scale;  ///< Passing within this many times d_safe costs.
  double staleness = 0;  ///< From 0 to 1 as a lost ship's error of position outgrows the margin. Speed near her costs.
  double usual_gap = 0;  ///< The hard limit, were own ship not nearer already.
};

/// `passing` is the passing distance now, and `own_error` the standard deviation of own position.
Margins margins_for(const OtherShip& ship, const RuleProfile& profile, double passing, const Fix& own,
                    const OwnHull& hull, const Clearance& clearance, double own_error, std::span<const Fix> berths);

/// How many times worse it is to be near her at that pace than at rest. `pace` is own speed as a share of full speed.
double haste_factor(const Margins& margins, double pace);

/// The cost per second of passing her hull at that gap and pace.
double crowding_cost(const Margins& margins, const Clearance& clearance, double gap, double pace);

}  // namespace searoom
