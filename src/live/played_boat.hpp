#pragma once

#include "io/scenario_file.hpp"

namespace searoom::live {

/// A boat under an autopilot, with her instruments and the scenario's traffic. She does not move as the planner's model
/// does: her rate of turn and her speed each follow their order with one lag.
class PlayedBoat {
 public:
  /// Keeps a reference. With `holds_speed` she ignores orders of speed.
  PlayedBoat(const ScenarioFile& input, bool holds_speed);

  /// What her instruments send now: the RMC comes last.
  std::vector<std::string> sentences();
  /// Takes one of sentences_in(). True if it was an APB.
  bool hear(std::string_view sentence);
  void sail_one_second();

  [[nodiscard]] const Fix& own() const { return own_; }
  /// Whether the last APB said so.
  [[nodiscard]] bool has_arrived() const { return has_arrived_; }
  /// For each of the scenario's ships, the least distance between centres so far.
  [[nodiscard]] const std::vector<double>& closest() const { return closest_; }

 private:
  void add_traffic(std::vector<std::string>& sentences);

  const ScenarioFile& input_;
  bool holds_speed_;
  FrameWalk walk_;
  double start_time_;
  Fix own_;
  double heading_;
  double turn_rate_ = 0;
  double speed_;  ///< Through the water.
  double ordered_heading_ = heading_;
  double ordered_speed_;  ///< Over ground.
  bool has_arrived_ = false;
  std::vector<double> closest_;
  std::vector<std::optional<double>> named_at_;
};

}  // namespace searoom::live
