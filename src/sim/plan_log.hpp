#pragma once

#include <vector>

#include "geometry/fix.hpp"
#include "searoom/plan.hpp"

namespace searoom {

/// The planner's references and regions over a voyage, for the replay. They are noted only when they visibly change.
class PlanLog {
 public:
  struct Sketch {
    double time = 0;
    std::vector<Fix> plan;  ///< The corners of the reference.
  };
  struct Regions {
    double time = 0;
    ColregsState state = ColregsState::safe;  ///< Of the meeting that they belong to.
    std::vector<Polygon> outlines;            ///< In the other ship's frame.
  };

  PlanLog() = default;
  /// `tolerance` is how far a sketch may lie from the reference.
  PlanLog(std::size_t ships, double tolerance) : regions_(ships), tolerance_(tolerance) {}

  void add_ship() { regions_.emplace_back(); }
  void note(const Trajectory& reference);
  void note(std::size_t ship, const Fix& her, const TargetReport& report);

  [[nodiscard]] const std::vector<Sketch>& sketches() const { return sketches_; }
  [[nodiscard]] const std::vector<Regions>& regions(std::size_t ship) const { return regions_[ship]; }

 private:
  std::vector<Sketch> sketches_;
  std::vector<std::vector<Regions>> regions_;
  double tolerance_ = 0;
};

}  // namespace searoom
