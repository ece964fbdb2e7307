#include "sim/simulator.hpp"

#include <fmt/core.h>

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/running_cost.hpp"
#include "model/trajectory.hpp"
#include "sim/logbook.hpp"
#include "sim/traffic.hpp"

namespace searoom {
namespace {

class Simulator {
 public:
  Simulator(const Scenario& scenario, const std::shared_ptr<PrimitiveStore>& store, const Progress& progress)
      : scenario_(scenario),
        progress_(progress),
        shore_(scenario.chart),
        own_(scenario, own_id, scenario.vessel, {0, scenario.start}, scenario.goal, store, progress),
        traffic_(scenario, shore_, store, progress),
        logbook_(scenario, shore_),
        direct_passage_(direct_passage(scenario)) {
    voyage_.sailed.push_back(own_.now());
    for (const ScriptedShip& ship : scenario.ships) logbook_.add_ship(ship.truth().id);
  }

  Voyage run(const CycleObserver& observer) {
    for (bool is_over = has_struck(); !is_over;) {
      const TimedState own = own_.now();
      const Plan& plan = own_.plan(traffic_.at(own.time_s));
      record(plan, own);
      if (observer) observer({own, own_.reports(), plan});
      is_over = has_ended(plan, own) || !follow(plan);
    }
    if (progress_) progress_("Sailing", 1, 1);
    voyage_.running_cost = running_cost(channels_of(scenario_.vessel, scenario_.options.cost), voyage_.sailed);
    voyage_.impulse_ns = impulse_along(scenario_, voyage_.sailed);
    return logbook_.close(traffic_.ships());
  }

 private:
  void record(const Plan& plan, const TimedState& own) {
    const double time = own.time_s;
    logbook_.note_cycle(plan, own, own_.cycle_s(), [&](std::size_t ship) { return traffic_.ships()[ship].at(time); });
    if (progress_) {
      progress_("Sailing", static_cast<std::size_t>(time),
                static_cast<std::size_t>(std::max(end_time(plan.reference), direct_passage_)) + 1);
    }
  }

  bool end(Ending ending, std::string reason) {
    voyage_.ending = ending;
    voyage_.reason = std::move(reason);
    return true;
  }

  [[nodiscard]] std::string_view why_held_up(const Plan& plan) const {
    if (plan.status == Status::out_of_time) return "no way was found within the deadline";
    if (plan.status == Status::search_gave_up) return "the search gave up";
    const auto is_goal = [&](const TakenPlace& place) { return place.waypoint == scenario_.goal.via.size(); };
    return std::ranges::any_of(plan.taken_places, is_goal) ? "another ship lay at the goal"
                                                           : "traffic blocked every way";
  }

  bool has_ended(const Plan& plan, const TimedState& own) {
    if (plan.status == Status::arrived) return end(Ending::arrived, "");
    if (plan.status == Status::start_blocked) return end(Ending::grounding, "the hull touches a no-go area");
    if (plan.status == Status::berth_untenable) {
      return end(Ending::no_route, "the thrusters cannot hold the ship at the berth in this wind and current");
    }
    // In weather the ship never lies quite still, so more speed counts as rest.
    constexpr double calm_rest_mps = 0.01;
    constexpr double weather_rest_mps = 0.1;
    const bool is_calm = scenario_.conditions == Conditions{} && !scenario_.currents;
    const bool is_at_rest = speed_of(own.state) < (is_calm ? calm_rest_mps : weather_rest_mps);
    if (plan.status == Status::goal_blocked && is_at_rest) return end(Ending::no_route, "the goal is in a no-go area");
    if (plan.status == Status::no_route && is_at_rest && plan.search) {
      return end(Ending::no_route, "no water that the ship can sail joins the start to the goal");
    }
    if (plan.status == Status::search_gave_up && is_at_rest && plan.search) {
      return end(Ending::stopped,
                 fmt::format("the search gave up, though there may be a way (search.max_expansions is {})",
                             scenario_.options.search.max_expansions));
    }
    if (plan.status == Status::under_way) last_under_way_ = own.time_s;
    if (plan.waits_for_tide_until_s > own.time_s) {
      // That wait has an end, so it tries neither her patience nor the limit below.
      last_under_way_ = own.time_s;
      time_limit_.reset();
    }
    if (own.time_s - last_under_way_ > scenario_.patience_s) {
      return end(Ending::stopped,
                 fmt::format("stopped for safety: {} for {:.0f} s", why_held_up(plan), scenario_.patience_s));
    }
    if (!time_limit_ && plan.status == Status::under_way) {
      time_limit_ = own.time_s + time_allowed(scenario_, std::max(direct_passage_, duration_of(plan.reference)));
    }
    return own.time_s > time_limit_.value_or(infinity) &&
           end(Ending::stopped, fmt::format("still not there after {:.0f} s", own.time_s));
  }

  /// Sails one period, or to the end of the reference. False if the ship struck something.
  bool follow(const Plan& plan) {
    const double left = duration_of(plan.reference);
    const double until = own_.now().time_s + std::min(scenario_.period_s, left > 0 ? left : infinity);
    traffic_.sail_until(until, own_.as_target());
    return std::ranges::none_of(own_.sail_until(until), [&](const TimedState& row) {
      voyage_.sailed.push_back(row);
      return has_struck();
    });
  }

  /// Updates the closest distances to land and ships, and ends the voyage if the hull touches either.
  bool has_struck() {
    const auto strike = logbook_.note_gaps(voyage_.sailed.back(), traffic_.ships());
    return strike && end(strike->ending, strike->reason);
  }

  const Scenario& scenario_;
  const Progress& progress_;
  Shore shore_;
  Mariner own_;
  Traffic traffic_;
  Logbook logbook_;
  Voyage& voyage_ = logbook_.voyage();
  double direct_passage_;
  double last_under_way_ = 0;
  std::optional<double> time_limit_;
};

}  // namespace

Voyage sail(const Scenario& scenario, const std::shared_ptr<PrimitiveStore>& store, const Progress& progress,
            const CycleObserver& observer) {
  return Simulator(scenario, store, progress).run(observer);
}

}  // namespace searoom
