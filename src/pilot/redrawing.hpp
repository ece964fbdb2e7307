#pragma once

#include "pilot/cycle.hpp"
#include "pilot/layout.hpp"
#include "pilot/mode.hpp"

namespace searoom {

/// Draws the passage plan anew when other ships have put her so far off it that its next corner leads her across a
/// lane at a slant, or against one. She sails on meanwhile.
class Redrawing {
 public:
  /// Begins, if it is time to. To be called at the end of a cycle.
  void review(const Mode& mode, const Cycle& cycle, const Goal& goal, Vec2 current);

  /// Works on within the cycle's budget. Gives the legs in the cycle after they are ready, so that their search has a
  /// whole one; and only if she is still free to take them.
  std::optional<std::vector<Leg>> go_on(const Mode& mode, Bridge& bridge);

 private:
  std::unique_ptr<Layout> layout_;
  std::optional<std::vector<Leg>> ready_;
  std::size_t next_waypoint_ = 0;  ///< When it began.
  std::optional<double> began_;
};

}  // namespace searoom
