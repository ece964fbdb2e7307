#include "sim/simulator.hpp"

#include <fmt/core.h>

#include "chart/shore.hpp"
#include "planner/stopwatch.hpp"
#include "vessel/dynamics.hpp"
#include "vessel/particulars.hpp"
#include "vessel/running_cost.hpp"
#include "vessel/trajectory.hpp"

namespace searoom {
namespace {

/// Rows of the record are at most this far apart, and at least a thousandth of it.
constexpr double longest_row_s = 2;

/// Ends a ship's open record if its value has changed, and opens another unless the new value is the idle one.
template <class Record, class Value>
void note(std::vector<Record>& records, std::optional<std::size_t>& open, Value Record::*value, const Record& now) {
  if (open && records[*open].*value == now.*value) return;
  if (open) records[*open].to_s = now.from_s;
  open.reset();
  if (now.*value == Value{}) return;
  open = records.size();
  records.push_back(now);
}

class Simulator {
 public:
  Simulator(const Scenario& scenario, std::shared_ptr<PrimitiveStore> store, const Progress& progress)
      : scenario_(scenario),
        progress_(progress),
        planner_(scenario.vessel, scenario.chart, scenario.options, std::move(store), progress),
        shore_(scenario.chart),
        hull_(hull_of(scenario.vessel)),
        open_spells_(scenario.ships.size()),
        open_meetings_(scenario.ships.size()) {
    planner_.set_goal(scenario.goal);
    voyage_.sailed.push_back({0, scenario.start});
    voyage_.passings.resize(scenario.ships.size());
    voyage_.least_land_gap_m = shore_.empty() ? infinity : 1e5;
  }

  Voyage run(const CycleObserver& observer) {
    for (bool is_over = has_struck(); !is_over;) {
      const TimedState own = voyage_.sailed.back();
      const Plan plan = ask_planner(own);
      if (observer) observer({own, targets_, plan});
      is_over = has_ended(plan, own) || !follow(plan);
    }
    if (progress_) progress_("Sailing", 1, 1);
    const double end = end_time(voyage_.sailed);
    for (Spell& spell : voyage_.spells) spell.to_s = std::min(spell.to_s, end);
    for (MeetingRecord& meeting : voyage_.meetings) meeting.to_s = std::min(meeting.to_s, end);
    voyage_.running_cost = running_cost(channels_of(scenario_.vessel, scenario_.options.cost), voyage_.sailed);
    voyage_.impulse_ns = impulse(scenario_.vessel, voyage_.sailed);
    return std::move(voyage_);
  }

 private:
  Plan ask_planner(const TimedState& own) {
    targets_.clear();
    std::vector<std::size_t> ships;
    for (std::size_t i = 0; i < scenario_.ships.size(); ++i) {
      if (auto target = scenario_.ships[i].report(own.time_s, scenario_.foresight_s)) {
        targets_.push_back(std::move(*target));
        ships.push_back(i);
      }
    }
    std::optional<Planner::Deadline> deadline;
    if (scenario_.deadline_s) {
      if (voyage_.cycle_s.empty()) planner_.prepare();
      deadline =
          std::chrono::steady_clock::now() + std::chrono::microseconds(std::llround(*scenario_.deadline_s * 1e6));
    }
    const Stopwatch stopwatch;
    Plan plan = planner_.step(own.time_s, own.state, targets_, deadline);
    voyage_.cycle_s.push_back(stopwatch.seconds() - (plan.search ? plan.search->preparation_s : 0));

    if (plan.search) voyage_.searches.push_back({own.time_s, *plan.search});
    if (plan.improvement) {
      ++voyage_.horizons;
      voyage_.horizons_converged += plan.improvement->has_converged ? 1 : 0;
      voyage_.horizons_accepted += plan.improvement->is_accepted ? 1 : 0;
    }
    for (std::size_t i = 0; i < ships.size(); ++i) {
      note(voyage_.spells, open_spells_[ships[i]], &Spell::state, {ships[i], plan.targets[i].state, own.time_s});
      note(voyage_.meetings, open_meetings_[ships[i]], &MeetingRecord::meeting,
           {ships[i], plan.targets[i].meeting, own.time_s});
    }
    if (progress_) {
      progress_("Sailing", static_cast<std::size_t>(own.time_s),
                static_cast<std::size_t>(end_time(plan.reference)) + 1);
    }
    return plan;
  }

  bool end(Ending ending, std::string reason) {
    voyage_.ending = ending;
    voyage_.reason = std::move(reason);
    return true;
  }

  bool has_ended(const Plan& plan, const TimedState& own) {
    if (plan.status == Status::arrived) return end(Ending::arrived, "");
    if (plan.status == Status::start_blocked) return end(Ending::grounding, "the hull touches a no-go area");
    const bool is_at_rest = speed_of(own.state) < 0.01;
    if (plan.status == Status::goal_blocked && is_at_rest) return end(Ending::no_route, "the goal is in a no-go area");
    if (plan.status == Status::no_route && is_at_rest && plan.search) {
      return end(Ending::no_route, "no water that the ship can sail joins the start to the goal");
    }
    if (plan.status == Status::under_way) last_under_way_ = own.time_s;
    if (own.time_s - last_under_way_ > scenario_.patience_s) {
      const bool is_slow = plan.status == Status::out_of_time;
      return end(Ending::stopped,
                 fmt::format("stopped for safety: {} for {:.0f} s",
                             is_slow ? "no way was found within the deadline" : "traffic blocked every way",
                             scenario_.patience_s));
    }
    if (!time_limit_ && plan.status == Status::under_way) {
      // Far longer than any sound voyage takes, so that one which goes round in circles ends.
      const double expected = std::max(direct_passage(scenario_), duration_of(plan.reference));
      time_limit_ = own.time_s + 5 * expected + 2 * scenario_.patience_s;
    }
    return own.time_s > time_limit_.value_or(infinity) &&
           end(Ending::stopped, fmt::format("still not there after {:.0f} s", own.time_s));
  }

  /// Sails one period, with a row wherever the thrusters' rates change. False if the ship struck something.
  bool follow(const Plan& plan) {
    const Trajectory& reference = plan.reference;
    const double now = start_time(reference);
    const double until =
        now + std::min(scenario_.period_s, duration_of(reference) > 0 ? duration_of(reference) : infinity);
    const double least = 1e-3 * longest_row_s;
    auto next = reference.begin();
    for (double time = now; time < until;) {
      while (next != reference.end() && next->time_s < time + least) ++next;
      const bool is_inside = next != reference.end() && next->time_s < until - least;
      const double stop = is_inside ? next->time_s : until;
      time = stop - time > longest_row_s + same_time ? std::min(time + longest_row_s, stop - least) : stop;
      move_to(time, state_at(scenario_.vessel, reference, time));
      if (has_struck()) return false;
    }
    return true;
  }

  /// In half steps, so that the ship does not share the planner's integration error.
  void move_to(double time, const State& settings) {
    const auto [from, start] = voyage_.sailed.back();
    const int parts = static_cast<int>(std::ceil(2 * (time - from) / integration_step(scenario_.vessel)));
    State target = settings;
    for (std::size_t j = 0; j < max_thrusters; ++j) {
      target.thruster_angle_rad[j] = unwrap(target.thruster_angle_rad[j], start.thruster_angle_rad[j]);
    }
    State state = start;
    for (int part = 1; part <= parts; ++part) {
      state = advance(scenario_.vessel, state, blend(start, target, static_cast<double>(part) / parts),
                      (time - from) / parts);
    }
    voyage_.sailed.push_back({time, state});
  }

  bool has_struck() {
    const Fix own = fix_of(voyage_.sailed.back());
    const Convex hull = hull_.placed(own.position, own.bow);
    voyage_.least_land_gap_m = shore_.distance(hull, voyage_.least_land_gap_m);
    if (voyage_.least_land_gap_m == 0) return end(Ending::grounding, fmt::format("ran aground at {:.0f} s", own.time));
    for (std::size_t i = 0; i < scenario_.ships.size(); ++i) {
      const ScriptedShip& ship = scenario_.ships[i];
      const auto other = ship.at(own.time);
      if (!other) continue;
      Passing& passing = voyage_.passings[i];
      const double range = distance(own.position, other->position);
      if (range < passing.distance_m) passing = {own.time, range, passing.hull_gap_m};
      if (range - hull_.radius() - ship.truth().length_m - ship.truth().width_m > passing.hull_gap_m) continue;
      const double gap = gap_between(hull, ship.hull().placed(other->position, other->bow)).length;
      passing.hull_gap_m = std::min(passing.hull_gap_m, gap);
      if (gap == 0) return end(Ending::collision, fmt::format("collided with {} at {:.0f} s", ship.name(), own.time));
    }
    return false;
  }

  const Scenario& scenario_;
  const Progress& progress_;
  Planner planner_;
  Shore shore_;
  Convex hull_;
  Voyage voyage_;
  std::vector<Target> targets_;
  std::vector<std::optional<std::size_t>> open_spells_;
  std::vector<std::optional<std::size_t>> open_meetings_;
  double last_under_way_ = 0;
  std::optional<double> time_limit_;
};

}  // namespace

Voyage sail(const Scenario& scenario, std::shared_ptr<PrimitiveStore> store, const Progress& progress,
            const CycleObserver& observer) {
  return Simulator(scenario, std::move(store), progress).run(observer);
}

}  // namespace searoom
