#pragma once

#include <optional>

#include "manoeuvre/transition.hpp"
#include "pilot/harm.hpp"

namespace searoom {

struct Refuge {
  Trajectory trajectory;  ///< Ends at rest, and lies there for a while.
  Harm harm;
};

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
