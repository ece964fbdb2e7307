#pragma once

#include <memory>
#include <vector>

#include "sim/mariner.hpp"
#include "sim/rule_keeper.hpp"

namespace searoom {

/// The other ships of a scenario, as they truly sail.
class Traffic {
 public:
  /// Keeps references to the scenario and the shore.
  Traffic(const Scenario& scenario, const Shore& shore, const std::shared_ptr<PrimitiveStore>& store,
          const Progress& progress);

  /// In the scenario's order. The track of a ship that reacts runs as far as she has sailed.
  [[nodiscard]] const std::vector<ScriptedShip>& ships() const { return ships_; }
  /// The ships that are present at a time, each with as much of her future as the scenario's foresight allows.
  [[nodiscard]] std::vector<Target> at(double time) const;

  /// Lets each ship that reacts steer by the situation at the time of `own`, and sails her on to `until`.
  void sail_until(double until, const Target& own);

 private:
  /// What steers a ship that reacts: either a keeper or a mariner.
  struct Crew {
    std::size_t ship = 0;
    std::unique_ptr<RuleKeeper> keeper;
    std::unique_ptr<Mariner> mariner;
    bool is_relieved = false;  ///< Past her last waypoint she keeps her course and speed.
  };

  std::vector<ScriptedShip> ships_;
  std::vector<Crew> crews_;
  double foresight_;
};

}  // namespace searoom
