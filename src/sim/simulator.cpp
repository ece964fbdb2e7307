#include "sim/simulator.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/running_cost.hpp"
#include "model/trajectory.hpp"
#include "sim/traffic.hpp"

namespace searoom {
namespace {

/// Land is looked for this far off, which is farther than any report shows.
constexpr double farthest_land_gap_m = 1e5;

/// How far a plan drawn in the replay may lie from the true one. Pictures of open water show less detail.
double sketch_tolerance(const Scenario& scenario) {
  constexpr double open_parts_of_length = 20;
  constexpr double confined_parts_of_length = 60;
  return length_of(scenario.vessel) / (is_at_sea(scenario) ? open_parts_of_length : confined_parts_of_length);
}

/// Records the periods in which a value stays the same. If `now` differs from the open record, ends that record and
/// opens another. The default value, such as "safe", gets no record.
template <class Record, class Value>
void note(std::vector<Record>& records, std::optional<std::size_t>& open, Value Record::*value, const Record& now) {
  if (open && records[*open].*value == now.*value) return;
  if (open) records[*open].to_s = now.from_s;
  open.reset();
  if (now.*value == Value{}) return;
  open = records.size();
  records.push_back(now);
}

bool is_usable(const Trajectory& reference, double time) {
  const auto is_sound = [](const TimedState& sample) {
    const State& state = sample.state;
    return is_finite(state.position_m) &&
           std::isfinite(state.heading_rad + speed_of(state) + state.thruster_speed_rps[0]);
  };
  return !reference.empty() && std::abs(start_time(reference) - time) < same_time &&
         std::ranges::all_of(reference, is_sound);
}

class Simulator {
 public:
  Simulator(const Scenario& scenario, const std::shared_ptr<PrimitiveStore>& store, const Progress& progress)
      : scenario_(scenario),
        progress_(progress),
        shore_(scenario.chart),
        own_(scenario, own_id, scenario.vessel, {0, scenario.start}, scenario.goal, store, progress),
        traffic_(scenario, shore_, store, progress),
        hull_(hull_of(scenario.vessel)),
        breaches_(scenario.ships, scenario.period_s),
        taken_(scenario.goal, scenario.vessel),
        direct_passage_(direct_passage(scenario)),
        open_spells_(scenario.ships.size()),
        open_meetings_(scenario.ships.size()) {
    voyage_.sailed.push_back(own_.now());
    voyage_.plans = PlanLog(scenario.ships.size(), sketch_tolerance(scenario));
    voyage_.passings.resize(scenario.ships.size());
    voyage_.least_land_gap_m = shore_.empty() ? infinity : farthest_land_gap_m;
    for (std::size_t i = 0; i < scenario.ships.size(); ++i) index_of_[scenario.ships[i].truth().id] = i;
  }

  Voyage run(const CycleObserver& observer) {
    for (bool is_over = has_struck(); !is_over;) {
      const TimedState own = own_.now();
      const Plan& plan = own_.plan(traffic_.at(own.time_s));
      record(plan, own.time_s);
      taken_.note(own, plan.taken_places);
      if (observer) observer({own, own_.reports(), plan});
      is_over = has_ended(plan, own) || !follow(plan);
    }
    if (progress_) progress_("Sailing", 1, 1);
    const double end = end_time(voyage_.sailed);
    for (Spell& spell : voyage_.spells) spell.to_s = std::min(spell.to_s, end);
    for (MeetingRecord& meeting : voyage_.meetings) meeting.to_s = std::min(meeting.to_s, end);
    for (Alarm& alarm : voyage_.alarms) alarm.to_s = std::min(alarm.to_s, end);
    voyage_.breaches = breaches_.spells_until(end);
    voyage_.taken_places = taken_.records();
    voyage_.traffic = traffic_.ships();
    voyage_.running_cost = running_cost(channels_of(scenario_.vessel, scenario_.options.cost), voyage_.sailed);
    voyage_.impulse_ns = impulse_along(scenario_, voyage_.sailed);
    return std::move(voyage_);
  }

 private:
  void record(const Plan& plan, double time) {
    voyage_.cycle_s.push_back(own_.cycle_s());
    voyage_.cycles_without_reference += is_usable(plan.reference, time) ? 0 : 1;
    voyage_.cycles_searching += plan.is_searching ? 1 : 0;
    voyage_.dropped_reports += plan.dropped_reports.size();
    breaches_.note(time, plan.breaches);
    if (plan.search) voyage_.searches.push_back({time, *plan.search});
    if (plan.improvement) {
      ++voyage_.horizons;
      voyage_.horizons_converged += plan.improvement->has_converged ? 1 : 0;
      voyage_.horizons_accepted += plan.improvement->is_accepted ? 1 : 0;
    }
    voyage_.plans.note(plan.reference);
    note(voyage_.alarms, open_alarm_, &Alarm::is_raised, {plan.status == Status::emergency, time});
    // A ship that is missing from the plan counts as safe.
    std::vector<const TargetReport*> reports(scenario_.ships.size());
    for (const TargetReport& report : plan.targets) reports[index_of_.at(report.id)] = &report;
    for (std::size_t i = 0; i < reports.size(); ++i) {
      const TargetReport none;
      const TargetReport& report = reports[i] != nullptr ? *reports[i] : none;
      if (const auto her = traffic_.ships()[i].at(time)) voyage_.plans.note(i, *her, report);
      note(voyage_.spells, open_spells_[i], &Spell::state, {i, report.state, time});
      note(voyage_.meetings, open_meetings_[i], &MeetingRecord::meeting,
           {.ship = i, .meeting = report.meeting, .from_s = time, .is_in_fog = report.is_in_fog});
    }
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
    const bool is_at_rest =
        speed_of(own.state) < (scenario_.conditions == Conditions{} ? calm_rest_mps : weather_rest_mps);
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
    if (own.time_s - last_under_way_ > scenario_.patience_s) {
      return end(Ending::stopped,
                 fmt::format("stopped for safety: {} for {:.0f} s", why_held_up(plan), scenario_.patience_s));
    }
    if (!time_limit_ && plan.status == Status::under_way) {
      // The limit ends a voyage that goes round in circles. It leaves ample time for detours and for long waits.
      constexpr double passages_allowed = 5;
      constexpr double waits_allowed = 2;
      const double expected = std::max(direct_passage_, duration_of(plan.reference));
      time_limit_ = own.time_s + passages_allowed * expected + waits_allowed * scenario_.patience_s;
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
    const Fix own = fix_of(voyage_.sailed.back());
    const Convex hull = hull_.placed(own.position, own.bow);
    voyage_.least_land_gap_m = shore_.distance(hull, voyage_.least_land_gap_m);
    if (voyage_.least_land_gap_m == 0) return end(Ending::grounding, fmt::format("ran aground at {:.0f} s", own.time));
    for (std::size_t i = 0; i < scenario_.ships.size(); ++i) {
      const ScriptedShip& ship = traffic_.ships()[i];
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
  Shore shore_;
  Mariner own_;
  Traffic traffic_;
  Convex hull_;
  Voyage voyage_;
  BreachLog breaches_;
  TakenLog taken_;
  double direct_passage_;
  std::unordered_map<std::int64_t, std::size_t> index_of_;
  std::optional<std::size_t> open_alarm_;
  std::vector<std::optional<std::size_t>> open_spells_;
  std::vector<std::optional<std::size_t>> open_meetings_;
  double last_under_way_ = 0;
  std::optional<double> time_limit_;
};

}  // namespace

Voyage sail(const Scenario& scenario, const std::shared_ptr<PrimitiveStore>& store, const Progress& progress,
            const CycleObserver& observer) {
  return Simulator(scenario, store, progress).run(observer);
}

}  // namespace searoom
