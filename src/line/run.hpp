#pragma once

#include <functional>

#include "geometry/fix.hpp"
#include "line/line.hpp"

namespace searoom {

/// A stretch on which she holds back, to let another ship pass. Distances are from the start of the run.
struct Slowing {
  double from = 0;
  double to = 0;
  double pace = 1;  ///< As a share of the leg's speed.
};

/// A stretch on which she keeps to starboard of the line, to meet another ship. Distances are from the start of the
/// run.
struct Edging {
  double from = 0;
  double to = 0;
  double lead = 0;  ///< She moves over in this distance before it,
  double tail = 0;  ///< and back in this after it.
  double offset = 0;

  /// To starboard, at that distance.
  [[nodiscard]] double offset_at(double sailed) const;
};

/// Where a ship would be when, if she joined a line and followed it. It knows her turning and her acceleration only
/// roughly, but takes no solver, so that many can be tried against land and ships.
class Run {
 public:
  struct Step {
    Place place;
    double sailed = 0;  ///< From the start of the run.
    double along = 0;   ///< How far along the line she has come. It stands still until she has joined.
    double speed_limit = 0;
    double most_speed = 0;  ///< What the bend and the land allow.
    double cross_track = infinity;
    bool is_too_near = false;  ///< Land leaves her no speed to speak of.
  };

  /// Lowers a step's speeds to what the leg and the waters allow there.
  using Limiter = std::function<void(Step&)>;

  /// She is somewhere near `part`, or a little beyond it. The run lasts about that long, or to the line's end.
  Run(const Vessel& vessel, const TimedState& start, const LinePart& part, double duration, const Limiter& limit);

  /// Moves the steps. It must come before any slowing.
  void edge_over(const Edging& edging);
  /// Works out the times anew.
  void slow_down(const Slowing& slowing);

  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
  /// One for each step.
  [[nodiscard]] const std::vector<Fix>& fixes() const { return fixes_; }
  [[nodiscard]] double end_time() const { return fixes_.back().time; }
  /// The last step that she has passed by then, but never the very last.
  [[nodiscard]] std::size_t step_at(double time) const;
  /// How far along the line she has come by then.
  [[nodiscard]] double along_at(double time) const;
  /// Where she is then, with her speed, her rate of turn and no thrusters. Beyond the end she goes straight on.
  [[nodiscard]] State state_at(double time) const;

 private:
  void join(const State& own, const LinePart& part);

  double length_;
  double acceleration_;
  double start_time_;
  double start_speed_;
  std::vector<Step> steps_;
  std::vector<Fix> fixes_;
};

}  // namespace searoom
