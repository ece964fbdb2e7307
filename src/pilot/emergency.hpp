#pragma once

#include <functional>
#include <optional>

#include "manoeuvre/transition.hpp"
#include "pilot/bolts.hpp"
#include "pilot/lee_shore.hpp"

namespace searoom {

/// Whether she lies still with her propellers stopped.
bool is_at_rest(const State& state);

/// Brings the ship to rest when no way to the goal is known.
class Emergency {
 public:
  /// Keeps a reference to the solver.
  explicit Emergency(ManoeuvreSolver& solver) : solver_(solver) {}

  /// The manoeuvres are solved for these. At the berths, lines hold her against them.
  void set_conditions(const Conditions& conditions, double time, std::span<const Fix> berths = {}) {
    conditions_ = conditions;
    lee_shore_.set_conditions(conditions, time, berths);
  }

  /// Weighs stopping at once, stopping farther along `present`, turning either way to stop or to run clear, and
  /// stepping aside. Takes the first that leaves comfortable room, or else the least harmful. `present` starts at own
  /// state, if not empty. If the solver's meter says to stop, the next call begins with the manoeuvres that are left.
  Refuge find(const TimedState& own, const Trajectory& present, const Surroundings& surroundings);

  /// Sails `lead`, and then stops as hard as she can with that much turn. None if the solver finds no such stop.
  std::optional<Refuge> stop_after(Trajectory lead, const Surroundings& surroundings, double turn = 0,
                                   const LandCheck* confined_by = nullptr);

  /// The least harmful of the ways out that need no solver. It leaves her with a little way on.
  Trajectory bolt(const TimedState& own, const Surroundings& surroundings);

  /// What she does in calm water with the thrusters set for a straight run at her present speed. It needs no solver.
  [[nodiscard]] Trajectory steady_on(const TimedState& own, double duration) const;

  /// The trajectory, with the ship lying or drifting at its end long enough to show what is coming its way.
  [[nodiscard]] Refuge assess(Trajectory trajectory, const Surroundings& surroundings) const;

 private:
  [[nodiscard]] Harm judge(const Trajectory& trajectory, const Surroundings& surroundings) const;
  /// As quickly as the ship can.
  std::optional<Trajectory> solve(Transition transition);
  std::optional<Trajectory> sidestep(const State& from, double aside);
  std::optional<Trajectory> hard_manoeuvre(const State& from, double turn, double speed, const LandCheck* confined_by);
  /// Having made the swing, runs clear of the other ship's track and stops.
  std::optional<Refuge> run_on(const TimedState& own, const std::optional<Trajectory>& swing,
                               const Surroundings& surroundings);
  /// The solver's manoeuvres, in the order in which they are weighed. They refer to all the arguments.
  std::vector<std::function<std::optional<Refuge>()>> candidates_from(const TimedState& own, const Trajectory& present,
                                                                      const Surroundings& surroundings);
  [[nodiscard]] OpenLoop open_loop() const { return {solver_.vessel(), solver_.channels(), conditions_}; }
  [[nodiscard]] Trajectory coast(const TimedState& own) const;

  ManoeuvreSolver& solver_;
  Conditions conditions_;
  LeeShore lee_shore_{solver_.vessel()};
  Bolts bolts_;
  struct LeftOff {
    double time = 0;
    std::size_t candidate = 0;
  };
  std::optional<LeftOff> left_off_;  ///< Where find() had to stop.
};

}  // namespace searoom
