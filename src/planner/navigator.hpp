#pragma once

#include "improve/improver.hpp"
#include "planner/emergency.hpp"
#include "planner/router.hpp"
#include "planner/watch.hpp"

namespace searoom {

/// The planner's state, and Algorithm 1 on it. Its parts hold references to each other, so it never moves.
class Planner::Navigator {
 public:
  Navigator(Vessel vessel, Chart chart, Options options, std::shared_ptr<PrimitiveStore> store, Progress progress);

  void set_goal(Goal goal);
  void prepare();
  Plan step(double time, const State& own, std::span<const Target> targets, const ocp::Deadline& deadline);

 private:
  struct Cycle {
    TimedState own;
    Surroundings surroundings;
    ocp::Deadline deadline;
    Plan plan;
  };

  void check_inputs(double time, const State& own, std::span<const Target> targets) const;
  void steer(Cycle& cycle);
  void lay_out_voyage(const State& own);
  /// Drops what has been sailed. True if own ship is where the course has it.
  bool catch_up(Cycle& cycle);
  [[nodiscard]] bool has_arrived(const Cycle& cycle) const;
  /// Why the course can no longer be sailed, on the newest predictions.
  std::optional<Trigger> check_course(const Cycle& cycle);
  bool improve(Cycle& cycle, bool is_on_track);
  /// Searches for a course that continues `start`, and adopts it if there is one.
  Status search(Cycle& cycle, Trigger trigger, const Course& start, double cost_limit = infinity);
  void replan(Cycle& cycle, Trigger trigger, bool is_on_track);
  void plan_further(Cycle& cycle);
  void reconsider(Cycle& cycle);
  void take_refuge(const Cycle& cycle, bool is_on_track);
  [[nodiscard]] Course standing_start(const Cycle& cycle) const;

  Options options_;
  ManoeuvreSolver solver_;
  const Vessel& vessel_;
  Shore shore_;
  LandCheck land_;
  Router router_;
  Improver improver_;
  Emergency emergency_;
  Watch watch_;

  std::optional<Goal> goal_;
  std::vector<TurningPlace> turning_places_;
  bool is_goal_new_ = false;
  std::optional<double> time_;
  /// under_way while the course leads to the goal; otherwise why it only stops the ship.
  Status status_ = Status::waiting;
  Course course_;
  bool is_course_a_refuge_ = false;
  bool is_refuge_clear_ = true;
  double accepted_breach_ = 0;  ///< What is left of the breach that the course could not avoid.
  double last_search_ = 0;
  double retry_after_ = 0;  ///< Grows with each search that fails in a row.
};

}  // namespace searoom
