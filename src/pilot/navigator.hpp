#pragma once

#include "model/estimator.hpp"
#include "pilot/berth_watch.hpp"
#include "pilot/close_quarters.hpp"
#include "pilot/redrawing.hpp"
#include "world/sifting.hpp"

namespace searoom {

/// What the planner keeps from one cycle to the next, and the order of the steps of a cycle.
class Navigator {
 public:
  using Deadline = Planner::Deadline;

  Navigator(Vessel vessel, Chart chart, Options options, std::shared_ptr<PrimitiveStore> store, Progress progress);

  void set_goal(Goal goal);
  void set_weather(const Weather& weather);
  void set_currents(std::shared_ptr<const CurrentField> currents);
  void prepare();
  Plan step(double time, const State& measured, std::span<const Target> reports, std::optional<Deadline> deadline);

  // For a caller that lets the model ship stand in for a real one; see conn/shadow.hpp.

  /// Puts off the whole trajectory that she is sailing. No search may be running.
  void delay(double seconds);
  /// The next state does not follow from the last one, and tells nothing of the weather.
  void expect_jump() { estimator_.forget_motion(); }
  void set_habit(const SpeedHabit& habit);
  [[nodiscard]] const LandCheck& land() const { return bridge_.land; }
  [[nodiscard]] const Agility& agility() const { return bridge_.agility; }

 private:
  /// All that belongs to one goal.
  struct Voyage {
    Goal goal;
    bool has_begun = false;    ///< Its legs are laid out from its first cycle on, when the start is known.
    bool is_answered = false;  ///< A cycle has ended with no search for it still running.
    BerthWatch berth_watch{};
    Redrawing redrawing{};
    CloseQuarters close_quarters{};
    std::optional<Fix> left{};  ///< Where she lay in its first cycle, if she had no way on.
  };

  /// Throws InputError if no goal has been set.
  Voyage& voyage();
  /// Without a deadline, a goal that has had no answer yet gets all the time that it needs.
  void open_budget(std::optional<Deadline> deadline, double interval);
  void begin(Voyage& voyage, const TimedState& own);
  /// Gives the router its legs, as soon as they are ready: the first ones, or those that were drawn anew.
  void lay_out();
  /// With speeds through the water, a passage that was paced for another current is planned anew.
  void mind_even_current(Vec2 current);
  /// Tells the estimator what the field of currents gives where she is.
  void read_current(const TimedState& measured);
  /// Tells the plan where the currents run out, and of a wait for the tide.
  void note_water(Plan& plan) const;
  void check_inputs(double time, const State& own) const;
  /// Ends any search, and has her passage planned anew. To be called before a change in what they rest on.
  void outdate_passage();
  /// Sets the legs' speeds for the visibility. A passage that was planned for other speeds is planned anew.
  void mind_visibility();
  /// Drops the part of the passage that lies in the past.
  void drop_sailed(double time);
  void drop_passed_legs(const Footing& footing);
  [[nodiscard]] Situation situation_at(TimedState own, const SiftedReports& reports);
  /// Where she lay at the start, and where she is to lie at the end.
  std::vector<Fix> berths();
  /// Decides what to sail, and sets the plan's status and reference.
  void steer(Cycle& cycle);
  /// Tells the plan whether a search goes on, and ends one that no mode wants any more.
  void note_search(Plan& plan);
  void lie_aground(Cycle& cycle);

  Bridge bridge_;
  Estimator estimator_;
  Plot plot_;
  std::optional<double> visibility_;
  Vec2 paced_for_;  ///< The weather's current that passages were last paced for.
  std::optional<Voyage> voyage_;
  std::optional<Layout> layout_;  ///< While the legs are being laid out.
  Mode mode_;
  Commitment commitment_;
  std::optional<double> time_;  ///< Of the last cycle.
  Trajectory orders_;           ///< The start of the last reference, which the thrusters have followed since.
};

}  // namespace searoom
