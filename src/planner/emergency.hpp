#pragma once

#include <optional>

#include "improve/horizon.hpp"
#include "manoeuvre/transition.hpp"

namespace searoom {

/// How bad a manoeuvre is. Less is better, and the fields count in this order.
struct Harm {
  bool grounds = false;
  double impact = 0;     ///< The relative speed at which it first touches something.
  double intrusion = 0;  ///< How far it comes within the hull gap of a ship.
  double closeness = 0;  ///< How far it comes within d_safe beyond that.

  friend auto operator<=>(const Harm&, const Harm&) = default;
  [[nodiscard]] bool is_clear() const { return !grounds && impact == 0 && intrusion == 0; }
};

struct Refuge {
  Trajectory trajectory;  ///< Ends at rest, and lies there for a while.
  Harm harm;
};

/// How a trajectory fares against land and every ship.
Harm harm_of(const Vessel& vessel, const Trajectory& trajectory, const Surroundings& surroundings);

/// Brings the ship to rest when no way to the goal is known.
class Emergency {
 public:
  /// Keeps a reference to the solver.
  explicit Emergency(ManoeuvreSolver& solver) : solver_(solver) {}

  /// The manoeuvres are solved for these.
  void set_conditions(const Conditions& conditions) { conditions_ = conditions; }

  /// Weighs stopping at once, stopping farther along `present`, turning either way to stop or to run clear, and
  /// stepping aside. Takes the first that leaves comfortable room, or else the least harmful. `present` starts at own
  /// state, if not empty.
  Refuge find(const TimedState& own, const Trajectory& present, const Surroundings& surroundings);

  /// A trajectory that ends at rest, with the ship lying there long enough to show what is coming its way.
  [[nodiscard]] Refuge assess(Trajectory trajectory, const Surroundings& surroundings) const;

 private:
  /// As quickly as the ship can.
  std::optional<Trajectory> solve(Transition transition);
  std::optional<Trajectory> sidestep(const State& from, double aside);
  std::optional<Trajectory> hard_manoeuvre(const State& from, double turn, double speed, const LandCheck* confined_by);
  [[nodiscard]] Trajectory coast(const TimedState& own) const;

  ManoeuvreSolver& solver_;
  Conditions conditions_;
};

}  // namespace searoom
