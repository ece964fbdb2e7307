#include "pilot/navigator.hpp"

#include "geometry/require.hpp"
#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "ocp/stopwatch.hpp"
#include "pilot/allowances.hpp"
#include "pilot/arrival.hpp"
#include "pilot/breaches.hpp"
#include "pilot/footing.hpp"
#include "pilot/helm_loop.hpp"
#include "pilot/inputs.hpp"
#include "route/legs.hpp"

namespace searoom {

Navigator::Navigator(Vessel vessel, Chart chart, Options options, std::shared_ptr<PrimitiveStore> store,
                     Progress progress)
    : bridge_(std::move(vessel), std::move(chart), std::move(options), std::move(store), std::move(progress)),
      estimator_(bridge_.vessel, bridge_.options.own_errors),
      plot_(lost_after(bridge_.options, bridge_.shore), bridge_.options.prediction_limit_s,
            bridge_.options.traffic.lost_after_s.value_or(longest_normal_silence_s)) {
  plot_.set_zones(bridge_.zone_map);
}

// The paper's Algorithm 1.
Plan Navigator::step(double time, const State& measured, std::span<const Target> reports,
                     std::optional<Deadline> deadline) {
  Voyage& voyage = this->voyage();
  check_inputs(time, measured);
  const SiftedReports sifted = sift(time, reports, plot_);
  const double interval = time_ ? time - *time_ : allowance::usual_interval_s;
  time_ = time;

  open_budget(deadline, interval);
  read_current({time, measured});
  const State own = estimator_.update({time, measured}, orders_);
  if (!voyage.has_begun) begin(voyage, {time, own});
  lay_out();
  mind_visibility();
  drop_sailed(time);
  const Situation situation = situation_at({time, own}, sifted);
  const Lookout lookout(situation, bridge_.options, bridge_.vessel, bridge_.agility);
  const Footing footing = footing_for(situation, commitment_, bridge_);
  drop_passed_legs(footing);

  // The encounters see her true place, but a velocity that is free of noise.
  Fix fix = fix_of(situation.own);
  fix.velocity = velocity_of(footing.start.state);
  bridge_.watch.update(lookout, fix);

  Cycle cycle{situation,   {bridge_.land, bridge_.safe_speed, lookout, bridge_.watch.encounters(), bridge_.zones},
              interval,    bridge_,
              commitment_, footing};
  if (bridge_.land.gap(fix) == 0) {
    lie_aground(cycle);
  } else {
    try {
      steer(cycle);
    } catch (...) {
      bridge_.search.cancel();  // A callback has cancelled the cycle, and the mode may belong to an earlier search.
      throw;
    }
  }
  note_search(cycle.plan);
  voyage.redrawing.review(mode_, cycle, voyage.goal);
  note_water(cycle.plan);
  cycle.plan.targets = bridge_.watch.reports(lookout, fix);
  cycle.plan.dropped_reports = sifted.dropped;
  cycle.plan.taken_places = taken_places(cycle);
  orders_ = slice(bridge_.vessel, cycle.plan.reference, time, time + estimator_.memory());
  return std::move(cycle.plan);
}

void Navigator::steer(Cycle& cycle) {
  const std::optional<Conditions>& disturbance = cycle.situation.disturbance;
  if (disturbance) {
    bridge_.emergency.set_conditions(*disturbance, cycle.time(), cycle.situation.berths);
    bridge_.improver.spare_thrust();
    bridge_.safe_speed.allow_for_crabbing();
  }
  const bool had_arrived = std::holds_alternative<Arrived>(mode_);
  mode_ = check_arrival(mode_, cycle);
  mode_ = voyage().berth_watch.review(mode_, cycle, estimator_.reported());
  const bool keeps_to_refuge = commitment_.refuge && cycle.footing.is_on_track && !commitment_.as_steered;
  const Trajectory refuge = keeps_to_refuge ? cycle.trajectory() : Trajectory{};
  mode_ = std::visit([&](const auto& mode) { return act(mode, cycle); }, mode_);
  mode_ = voyage().close_quarters.review(mode_, cycle, refuge);

  bool is_clear = true;
  if (disturbance) {
    const Steering steering = keep_to_passage(mode_, cycle, *disturbance);
    mode_ = steering.mode;
    is_clear = steering.is_clear;
  } else {
    cycle.plan.reference = cycle.trajectory();
  }

  cycle.plan.breaches = breaches_of(cycle.plan.reference, cycle.surroundings);
  if (is_sailing(mode_)) end_before_contact(cycle.plan, bridge_.vessel, bridge_.agility);

  const bool is_alarm =
      bridge_.watch.is_emergency() || !is_clear || (commitment_.refuge && !commitment_.refuge->is_clear());
  // The caller hears of the arrival once, whatever else is happening.
  const bool has_just_arrived = !had_arrived && std::holds_alternative<Arrived>(mode_);
  cycle.plan.status = is_alarm && !has_just_arrived ? Status::emergency : status_of(mode_);
}

void Navigator::note_search(Plan& plan) {
  plan.is_searching = is_searching(mode_);
  if (!plan.is_searching) bridge_.search.cancel();
  bool& is_answered = voyage().is_answered;
  if (!is_answered && !bridge_.budget.has_deadline() && plan.search) {
    // This cycle may take its time, so it makes the primitives of later legs, which would hold up a cycle under way.
    const Stopwatch stopwatch;
    stock_for_legs(bridge_);
    plan.search->preparation_s += stopwatch.seconds();
  }
  is_answered = is_answered || !plan.is_searching || is_sailing(mode_);
}

void Navigator::lie_aground(Cycle& cycle) {
  commitment_ = {{{cycle.situation.own}}};
  // Once afloat again, she looks for a way at once.
  if (bridge_.router.legs_left() > 0) mode_ = Starting{};
  cycle.plan.status = Status::start_blocked;
  cycle.plan.reference = cycle.trajectory();
}

Situation Navigator::situation_at(TimedState own, const SiftedReports& reports) {
  const Trajectory& planned = commitment_.passage.trajectory;
  if (!planned.empty()) own.state = unwrapped(own.state, planned.front().state);
  return {.own = own,
          .shore = bridge_.shore,
          .room = bridge_.room,
          .ships = plot_.update(own.time_s, reports.sound, reports.dropped),
          .route = bridge_.router.lines(),
          .goal = voyage().goal.position_m,
          .visibility = visibility_,
          .disturbance = estimator_.is_disturbed() || bridge_.stream.field() ? std::optional(estimator_.conditions())
                                                                             : std::nullopt,
          .berths = berths()};
}

std::vector<Fix> Navigator::berths() {
  std::vector<Fix> berths;
  if (voyage().left) berths.push_back(*voyage().left);
  if (bridge_.router.legs_left() == 0) return berths;
  const Leg& last = bridge_.router.last_leg();
  if (last.is_berth()) berths.push_back({0, last.to, direction(last.heading.value_or(0)), {}});
  return berths;
}

void Navigator::open_budget(std::optional<Deadline> deadline, double interval) {
  if (deadline) return bridge_.budget.start(*deadline);
  const double cycles = std::clamp(interval / allowance::usual_interval_s, 1.0, allowance::most_cycles);
  if (voyage().is_answered) return bridge_.budget.start(cycles * allowance::cycle);
  bridge_.budget.start(Budget::Unlimited{});
  if (std::holds_alternative<HoldingOn>(mode_)) mode_ = Starting{};
}

void Navigator::begin(Voyage& voyage, const TimedState& own) {
  const Goal& goal = voyage.goal;
  bridge_.search.cancel();
  bridge_.router.set_legs({});
  bridge_.safe_speed.set_berth(goal.speed_mps == 0 ? std::optional(goal.position_m) : std::nullopt);
  bridge_.leeway.restart();
  commitment_.passage.marks.clear();
  layout_.reset();
  bridge_.zones.set_voyage({own.state.position_m, goal.position_m}, own.time_s);
  if (!is_goal_blocked(goal, bridge_.land)) layout_.emplace(bridge_, goal, own);
  mode_ = layout_ ? LayingOut{} : Mode{Blocked{Blocked::By::land}};
  voyage.has_begun = true;
  if (const Fix start = fix_of({0, own.state}); !is_under_way(start)) voyage.left = start;
}

void Navigator::lay_out() {
  if (layout_) bridge_.budget.allow_until(allowance::search_without_passage);
  const auto legs = layout_ ? layout_->go_on(bridge_.budget) : voyage().redrawing.go_on(mode_, bridge_);
  if (!legs) return;
  bridge_.search.cancel();
  commitment_.passage.marks.clear();
  bridge_.router.set_legs(*legs);
  layout_.reset();
  mode_ = Starting{};
}

void Navigator::outdate_passage() {
  bridge_.search.cancel();
  if (Sailing* sailing = sailing_in(mode_)) sailing->is_outdated = true;
}

void Navigator::mind_visibility() {
  if (bridge_.router.suits(visibility_)) return;
  outdate_passage();
  bridge_.router.set_visibility(visibility_);
}

void Navigator::drop_sailed(double time) {
  Trajectory& trajectory = commitment_.passage.trajectory;
  if (trajectory.empty()) return;
  const double end = end_time(trajectory);
  trajectory = slice(bridge_.vessel, trajectory, time, infinity);
  if (is_sailing(mode_) && duration_of(trajectory) < same_time) {
    mode_ = settling_from(end, bridge_.vessel);
  }
}

void Navigator::drop_passed_legs(const Footing& footing) {
  // The parts of a line have no waypoints to come near. They are passed in their time, unless she has fallen behind.
  constexpr double keeping_up_lengths = 3;
  const auto keeps_up = [&] {
    return distance(footing.start.state.position_m, commitment_.passage.trajectory.front().state.position_m) <
           keeping_up_lengths * length_of(bridge_.vessel);
  };
  std::vector<Passage::Mark>& marks = commitment_.passage.marks;
  while (bridge_.router.legs_left() > 1 && !marks.empty()) {
    Passage::Mark& mark = marks.front();
    mark.is_reached = mark.is_line ? keeps_up() : mark.is_reached || mark.is_near(footing.start.state);
    if (mark.time > footing.start.time_s || !(mark.is_reached || footing.is_on_track)) break;
    marks.erase(marks.begin());
    bridge_.router.drop_leg();
  }
}

Navigator::Voyage& Navigator::voyage() {
  if (!voyage_) throw InputError("goal is not set; call set_goal first");
  return *voyage_;
}

void Navigator::check_inputs(double time, const State& own) const {
  require(!time_ || time > *time_, "time_s", time, fmt::format("a time after {}", time_.value_or(-infinity)));
  validate(own, bridge_.vessel);
}

void Navigator::set_weather(const Weather& weather) {
  validate(weather);
  mind_even_current(weather.current_mps);
  const Weather forces{weather.wind_mps,
                       bridge_.stream.field() ? estimator_.reported().current_mps : weather.current_mps};
  if (voyage_ && forces != estimator_.reported()) voyage_->berth_watch.note_new_weather();
  estimator_.set_weather(forces);
  visibility_ = weather.visibility_m;
}

void Navigator::mind_even_current(Vec2 current) {
  constexpr double noticeable_share = 0.05;  // Of her top speed. The helmsman makes up less.
  const bool has_changed = distance(current, paced_for_) > noticeable_share * bridge_.vessel.max_speed_mps ||
                           (current == Vec2{}) != (paced_for_ == Vec2{});
  if (has_changed && bridge_.stream.adds_speed()) {
    outdate_passage();
    paced_for_ = current;
  }
  bridge_.stream.set_stand_in(current);
}

void Navigator::set_currents(std::shared_ptr<const CurrentField> currents) {
  if (currents == bridge_.stream.field()) return;
  outdate_passage();
  bridge_.stream.set_field(std::move(currents));
  if (voyage_ && voyage_->has_begun) voyage_->redrawing.note_new_currents();
}

void Navigator::read_current(const TimedState& measured) {
  const Weather here{estimator_.reported().wind_mps, bridge_.stream.at(measured.state.position_m, measured.time_s)};
  if (here == estimator_.reported()) return;
  estimator_.set_weather(here);
  voyage().berth_watch.note_new_weather();
}

void Navigator::note_water(Plan& plan) const {
  plan.waits_for_tide_until_s = bridge_.router.tide_opens(commitment_.passage.marks.size());
  if (!bridge_.stream.field()) return;
  const std::vector<Fix> fixes = fixes_of(plan.reference);
  plan.beyond_currents_s = bridge_.stream.first_unknown({fixes});
}

void Navigator::set_goal(Goal goal) {
  validate(goal, bridge_.vessel);
  require_open(goal, bridge_.zone_map);
  voyage_ = Voyage{std::move(goal)};
}

void Navigator::delay(double seconds) {
  commitment_.passage.delay(seconds);
  expect_jump();
}

void Navigator::set_habit(const SpeedHabit& habit) {
  outdate_passage();
  bridge_.router.set_habit(habit);
}

void Navigator::prepare() { stock_for(voyage().goal, visibility_, bridge_); }

}  // namespace searoom
