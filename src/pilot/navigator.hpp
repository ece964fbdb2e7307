#pragma once

#include "improve/helmsman.hpp"
#include "improve/improver.hpp"
#include "model/estimator.hpp"
#include "pilot/emergency.hpp"
#include "pilot/watch.hpp"
#include "route/router.hpp"
#include "world/plot.hpp"

namespace searoom {

/// The planner's state, and Algorithm 1 on it. Its parts hold references to each other, so it never moves.
class Planner::Navigator {
 public:
  Navigator(Vessel vessel, Chart chart, Options options, std::shared_ptr<PrimitiveStore> store, Progress progress);

  void set_goal(Goal goal);
  void set_weather(const Weather& weather);
  void prepare();
  Plan step(double time, const State& measured, std::span<const Target> reports, const ocp::Deadline& deadline);

 private:
  struct Cycle {
    TimedState actual;  ///< As well as it is known.
    TimedState own;     ///< What plans start from: the same, unless the ship is disturbed.
    Surroundings surroundings;
    ocp::Deadline deadline;
    Plan plan{};
    bool is_on_track = false;
    bool has_new_refuge = false;
  };

  void check_inputs(double time, const State& own, std::span<const Target> targets) const;
  void steer(Cycle& cycle);
  void lay_out_voyage(const State& own);
  /// Drops what has been sailed, and notes whether own ship is where the course has it.
  void catch_up(Cycle& cycle);
  [[nodiscard]] bool has_arrived(const Cycle& cycle) const;
  /// Why the course can no longer be sailed, on the newest predictions.
  std::optional<Trigger> check_course(const Cycle& cycle);
  bool improve(Cycle& cycle);
  /// Searches for a course that continues `start`, and adopts it if there is one.
  Status search(Cycle& cycle, Trigger trigger, const Course& start, double cost_limit = infinity);
  void replan(Cycle& cycle, Trigger trigger);
  void plan_further(Cycle& cycle);
  void reconsider(Cycle& cycle);
  [[nodiscard]] Course standing_start(const Cycle& cycle) const;

  // In refuge.cpp.
  /// In an emergency, leaves a new course for a refuge that gives the other ships clearly more room.
  bool prefers_refuge(Cycle& cycle);
  void take_refuge(Cycle& cycle);
  void adopt(Cycle& cycle, Refuge refuge);

  // In closed_loop.cpp.
  [[nodiscard]] bool is_near(const State& own, const State& expected) const;
  /// From now on plans start where the ship truly is.
  void leave_course(Cycle& cycle) const;
  /// Whether the course has ended at the berth, and the helmsman is still bringing the ship in.
  [[nodiscard]] bool is_settling(const Cycle& cycle) const;
  /// Keeps a ship that cannot hold her place in this weather farther off land.
  void allow_for_leeway(double time);
  void check_berth(const Cycle& cycle);
  /// Makes the reference that keeps the ship to the course. False unless it is clear of land and ships.
  bool take_helm(Cycle& cycle);
  /// The same, with a new course or a refuge if need be.
  bool keep_course(Cycle& cycle);

  Options options_;
  ManoeuvreSolver solver_;
  const Vessel& vessel_;
  Shore shore_;
  LandCheck land_;
  Router router_;
  Improver improver_;
  Emergency emergency_;
  Helmsman helmsman_;
  Estimator estimator_;
  Plot plot_;
  Watch watch_;

  std::optional<Goal> goal_;
  std::vector<TurningPlace> turning_places_;
  bool is_goal_new_ = false;
  std::optional<double> time_;
  double interval_ = 0;   ///< Between the last two cycles.
  Trajectory reference_;  ///< The start of the last one handed out.
  /// under_way while the course leads to the goal; otherwise why it only stops the ship.
  Status status_ = Status::waiting;
  Course course_;
  bool is_course_a_refuge_ = false;
  bool is_refuge_clear_ = true;
  double accepted_breach_ = 0;  ///< What is left of the breach that the course could not avoid.
  double accepted_risk_ = 0;
  double last_search_ = 0;
  Trigger last_trigger_ = Trigger::new_goal;
  double retry_after_ = 0;  ///< Grows with each search that fails in a row.
  double improved_ = -infinity;
  double settle_until_ = infinity;
  double berth_checked_ = -infinity;
  double leeway_checked_ = -infinity;  ///< Infinite once the goal has proved to need all the water there is.
  bool is_weather_new_ = false;
  bool has_missed_berth_ = false;  ///< Since it was last checked.
};

}  // namespace searoom
