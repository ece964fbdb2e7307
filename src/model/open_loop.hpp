#pragma once

// Motions that need no solver: the thrusters are brought to fixed settings, and the model says what follows.

#include "model/channel.hpp"
#include "model/conditions.hpp"
#include "searoom/trajectory.hpp"

namespace searoom {

/// Which way to push the ship, in her own frame.
struct Push {
  Vec2 along;        ///< A unit vector, or nothing.
  double twist = 0;  ///< To starboard positive. At 1 it counts as much, at bow and stern, as `along` does.
};

class OpenLoop {
 public:
  /// Keeps references to the vessel and her channels.
  OpenLoop(const Vessel& vessel, const std::vector<Channel>& channels, const Conditions& conditions)
      : vessel_(vessel), channels_(channels), conditions_(conditions) {}

  /// Lengthens a trajectory, with the thrusters brought to these settings as fast as they move.
  void drive(Trajectory& trajectory, const State& settings, double duration) const;
  /// The same with the propellers stopped.
  void coast(Trajectory& trajectory, double duration) const;
  /// The same with the thrusters set for a straight run at her present speed.
  void run_on(Trajectory& trajectory, double duration) const;
  /// The same with all the power that she has. While she would gather too much way, she only pushes aside and swings.
  /// It ends early if that is too much too.
  void shove(Trajectory& trajectory, const Push& push, double duration) const;
  /// Lengthens it by one step, with that share of the propellers' speed. She is not pushed along beyond `most_speed`.
  void nudge(Trajectory& trajectory, Push push, double share, double most_speed) const;
  /// Takes off most of her way, in about that time at the longest.
  void brake(Trajectory& trajectory, double duration) const;

 private:
  void step(Trajectory& trajectory, const State& settings) const;
  /// The settings that push hardest that way.
  [[nodiscard]] State settings_for(const State& state, const Push& push) const;
  /// The velocity, in her frame, that she would have once the propellers had run down from now on.
  [[nodiscard]] Vec2 velocity_run_down(const State& state) const;

  const Vessel& vessel_;
  const std::vector<Channel>& channels_;
  Conditions conditions_;
};

}  // namespace searoom
