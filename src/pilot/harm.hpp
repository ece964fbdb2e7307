#pragma once

#include "rules/surroundings.hpp"

namespace searoom {

/// How bad a manoeuvre is.
struct Harm {
  bool grounds = false;
  double impact = 0;     ///< The relative speed at which it first touches something.
  double intrusion = 0;  ///< How far it comes within the hull gap of a ship.
  double hazard = 0;     ///< The same, should a ship that is turning or slowing steady sooner than predicted.
  /// The price of the chance that it touches a ship after all, in the units of a verdict's penalty. It falls steeply
  /// with the gap, and is nil once she has d_safe to spare.
  double peril = 0;
  double fault = 0;  ///< The price of the rules that it breaks. Only harm_with_fault() gives it.
  double lee = 0;    ///< The price of ending where the weather sets her ashore; see lee_price().

  [[nodiscard]] double price() const;
  [[nodiscard]] bool is_clear() const { return !grounds && impact == 0 && intrusion == 0; }
  [[nodiscard]] bool lets_her_lie() const { return is_clear() && lee == 0; }
  /// Whether it is not worth looking for a better one.
  [[nodiscard]] bool is_comfortable() const;

  /// Staying afloat comes first, or else grounding gently, and then the price.
  friend bool operator<(const Harm& a, const Harm& b) {
    if (a.grounds != b.grounds) return b.grounds;
    return a.grounds && a.impact != b.impact ? a.impact < b.impact : a.price() < b.price();
  }
};

/// A way to bring her to rest.
struct Refuge {
  Trajectory trajectory;  ///< Ends at rest and lies there for a while, or else ends adrift with her propellers stopped.
  Harm harm;
};

/// A refuge is judged over this long, which shows what is coming towards the place where she stops.
double refuge_watch(const Vessel& vessel);
/// Its breaches count in full over this long.
double near_outlook(const Vessel& vessel);

/// How a path fares against one ship's hull.
Harm harm_by(const Lookout::Ship& ship, const Path& path, const Surroundings& surroundings, const Vessel& vessel);
/// How a trajectory fares against land and every ship's hull.
Harm harm_of(const Trajectory& trajectory, const Surroundings& surroundings, const Vessel& vessel);
/// The same, and against the rules.
Harm harm_with_fault(const Trajectory& trajectory, const Surroundings& surroundings, const Vessel& vessel);

/// The price of coming to rest where she can lie for only that long.
double lee_price(double time_to_ground, const Vessel& vessel);

/// The time at which a trajectory first touches land or comes within the hull gap of a ship. Infinite if it never does.
double danger_at(const Trajectory& trajectory, const Surroundings& surroundings);

}  // namespace searoom
