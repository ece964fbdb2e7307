#include "pilot/navigator.hpp"

#include "geometry/require.hpp"
#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "pilot/inputs.hpp"
#include "route/legs.hpp"

namespace searoom {
namespace {

constexpr double reconsider_after_s = 30;
constexpr double longest_retry_s = 64;
/// A ship that turns breaks one plan after another. For the rules alone, own ship answers no more often than this.
constexpr double rules_pause_s = 4;
/// About one step of the rules in a region, by which two judgements of one breach may differ.
constexpr double breach_noise = 20;
/// Rule 8(d): a new report shows a pass that is closer than planned by this much cost.
constexpr double risk_worth_a_search = 15;
/// A valid course is given up only for one that saves this share of its cost (Rule 8: no needless changes).
constexpr double worth_a_change = 0.1;
/// In open water this much will do, since the lattice there charges for each alteration. A dodge that the other ship
/// has made needless is then dropped (Rule 17).
constexpr double worth_a_change_at_sea = 30;
// In the supply vessel's seconds.
constexpr double settling_s = 240;
/// While the helmsman closes the loop, the course itself need not be improved in every cycle.
constexpr double disturbed_improvement_s = 10;
constexpr double refuge_pause_s = 10;

}  // namespace

Planner::Navigator::Navigator(Vessel vessel, Chart chart, Options options, std::shared_ptr<PrimitiveStore> store,
                              Progress progress)
    : options_(std::move(options)),
      solver_(std::move(vessel), options_.cost, options_.solver),
      vessel_(solver_.vessel()),
      shore_(std::move(chart)),
      land_(land_check_for(shore_, options_, vessel_)),
      router_(solver_, land_, options_, std::move(store), std::move(progress)),
      improver_(solver_, options_),
      emergency_(solver_),
      helmsman_(solver_),
      estimator_(vessel_, options_.own_errors),
      plot_(options_.traffic.lost_after_s.value_or(options_.waters == Waters::open ? 360 : 120)) {}

Plan Planner::Navigator::step(double time, const State& measured, std::span<const Target> reports,
                              const ocp::Deadline& deadline) {
  check_inputs(time, measured, reports);
  interval_ = time_ ? time - *time_ : 2;
  time_ = time;
  const TimedState actual{time, estimator_.update({time, measured}, reference_)};
  if (estimator_.is_disturbed()) {
    emergency_.set_conditions(estimator_.conditions());
    improver_.keep_reserve();
  }
  if (is_goal_new_) lay_out_voyage(actual.state);
  Fix fix = fix_of(actual);
  const Lookout lookout(options_, vessel_, land_.clearance(), plot_.update(time, reports), fix, turning_places_,
                        estimator_.is_disturbed(), reports.size());
  Cycle cycle{actual, actual, {land_, lookout, watch_.encounters()}, deadline};
  catch_up(cycle);
  fix.velocity = velocity_of(cycle.own.state);
  watch_.update(lookout, fix);

  const bool had_arrived = status_ == Status::arrived;
  const bool is_aground = land_.gap(fix) == 0;
  bool is_clear = true;
  if (is_aground) {
    cycle.own = cycle.actual;
    course_ = standing_start(cycle);
    is_course_a_refuge_ = false;
    // Once afloat again, the ship looks for a way at once.
    if (status_ != Status::goal_blocked) status_ = Status::waiting;
    retry_after_ = 0;
  } else {
    steer(cycle);
    if (estimator_.is_disturbed()) is_clear = keep_course(cycle);
  }
  Plan& plan = cycle.plan;
  const bool is_alarm = watch_.is_emergency() || !is_clear || (status_ != Status::under_way && !is_refuge_clear_);
  plan.status = is_alarm && (had_arrived || status_ != Status::arrived) ? Status::emergency : status_;
  if (is_aground) plan.status = Status::start_blocked;
  if (plan.reference.empty()) plan.reference = course_.trajectory;
  plan.targets = watch_.reports(lookout, time, reports.size());
  reference_ = slice(vessel_, plan.reference, time, time + estimator_.memory());
  return std::move(plan);
}

// Algorithm 1, from the line at which the predictions and the COLREGs states are up to date.
void Planner::Navigator::steer(Cycle& cycle) {
  if (status_ != Status::goal_blocked && status_ != Status::berth_untenable && has_arrived(cycle))
    status_ = Status::arrived;
  check_berth(cycle);
  if (status_ == Status::goal_blocked || status_ == Status::berth_untenable || status_ == Status::arrived)
    return take_refuge(cycle);
  if (status_ != Status::under_way) return replan(cycle, retry_after_ == 0 ? Trigger::new_goal : Trigger::retry);

  if (const auto trigger = check_course(cycle)) return replan(cycle, *trigger);
  const bool is_improved = options_.improve.enabled && improve(cycle);
  const bool has_ended = duration_of(course_.trajectory) < same_time;
  if (has_ended && is_settling(cycle)) return;
  if ((!cycle.is_on_track && !is_improved) || has_ended) return replan(cycle, Trigger::off_track);
  if (!router_.is_long_enough(course_)) return plan_further(cycle);
  reconsider(cycle);
}

void Planner::Navigator::set_weather(const Weather& weather) {
  validate(weather);
  is_weather_new_ = is_weather_new_ || weather != estimator_.reported();
  estimator_.set_weather(weather);
}

void Planner::Navigator::set_goal(Goal goal) {
  validate(goal, vessel_);
  goal_ = std::move(goal);
  is_goal_new_ = true;
}

void Planner::Navigator::prepare() {
  if (!goal_) throw InputError("goal is not set; call set_goal first");
  // The start is not known yet. At sea it may need a leg of open water, although land lies towards this one.
  if (options_.waters == Waters::open)
    router_.prepare({.from = {},
                     .to = {},
                     .speed_limit = std::min(vessel_.max_speed_mps, goal_->speed_limit_mps.value_or(infinity)),
                     .is_fine = false});
  const Vec2 start = goal_->position_m + Vec2{1e3 * length_of(vessel_), 0};
  for (const Leg& leg : legs_to(*goal_, start, vessel_, options_.waters, land_).value_or(std::vector<Leg>{})) {
    router_.prepare(leg);
  }
}

void Planner::Navigator::check_inputs(double time, const State& own, std::span<const Target> targets) const {
  if (!goal_) throw InputError("goal is not set; call set_goal first");
  require(!time_ || time > *time_, "time_s", time, fmt::format("a time after {}", time_.value_or(-infinity)));
  validate(own, vessel_);
  validate(targets);
  plot_.check_order(targets);
}

void Planner::Navigator::lay_out_voyage(const State& own) {
  const auto legs = legs_to(goal_.value_or(Goal{}), own.position_m, vessel_, options_.waters, land_);
  status_ = legs ? Status::waiting : Status::goal_blocked;
  turning_places_ = turning_places(legs.value_or(std::vector<Leg>{}), own, vessel_);
  router_.set_legs(legs.value_or(std::vector<Leg>{}));
  course_.marks.clear();
  is_goal_new_ = false;
  is_weather_new_ = true;
  has_missed_berth_ = false;
  berth_checked_ = leeway_checked_ = -infinity;
  settle_until_ = infinity;
  retry_after_ = 0;
}

void Planner::Navigator::catch_up(Cycle& cycle) {
  if (course_.trajectory.empty()) return leave_course(cycle);
  const double time = cycle.own.time_s;
  if (duration_of(course_.trajectory) >= same_time)
    settle_until_ = end_time(course_.trajectory) + settling_s * manoeuvre_scale(vessel_);
  course_.trajectory = slice(vessel_, course_.trajectory, time, infinity);
  const State& expected = course_.trajectory.front().state;
  cycle.actual.state = unwrapped(cycle.actual.state, expected);
  cycle.is_on_track = is_near(cycle.actual.state, expected);
  cycle.own.state = estimator_.is_disturbed() ? expected : cycle.actual.state;
  if (!cycle.is_on_track) leave_course(cycle);
  while (router_.legs_left() > 1 && !course_.marks.empty()) {
    Course::Mark& mark = course_.marks.front();
    mark.is_reached = mark.is_reached || mark.is_near(cycle.own.state);
    if (mark.time > time || !(mark.is_reached || cycle.is_on_track)) break;
    course_.marks.erase(course_.marks.begin());
    router_.drop_leg();
  }
}

bool Planner::Navigator::has_arrived(const Cycle& cycle) const {
  const bool is_still_sailing = status_ == Status::under_way && duration_of(course_.trajectory) >= same_time;
  return router_.legs_left() == 1 && !is_still_sailing &&
         is_at_end(router_.last_leg(), cycle.actual.state, vessel_, estimator_.is_disturbed());
}

std::optional<Trigger> Planner::Navigator::check_course(const Cycle& cycle) {
  const Conduct conduct = conduct_of(course_.trajectory, cycle.surroundings, 0);
  if (conduct.contact) return Trigger::conflict;
  const bool breaks_rule = conduct.breach > (accepted_breach_ > 0 ? 1.1 * accepted_breach_ + breach_noise : 0);
  if (breaks_rule || conduct.risk > accepted_risk_ + risk_worth_a_search) {
    const double pause = (options_.waters == Waters::open ? 3 : 1) * rules_pause_s;
    if (last_trigger_ != Trigger::rules || cycle.own.time_s >= last_search_ + pause) return Trigger::rules;
  }
  accepted_breach_ = std::min(accepted_breach_, conduct.breach);
  accepted_risk_ = std::min(accepted_risk_, conduct.risk);
  return std::nullopt;
}

bool Planner::Navigator::improve(Cycle& cycle) {
  const bool can_wait = estimator_.is_disturbed() && cycle.is_on_track && !improver_.is_new();
  if (can_wait && cycle.own.time_s < improved_ + disturbed_improvement_s * manoeuvre_scale(vessel_)) return false;
  improved_ = cycle.own.time_s;
  auto improvement = improver_.improve(course_, cycle.own.state, cycle.surroundings, cycle.is_on_track, cycle.deadline);
  if (!improvement) return false;
  cycle.plan.improvement = {improvement->has_converged, improvement->course.has_value(), improvement->iterations};
  if (!improvement->course) return false;
  course_ = std::move(*improvement->course);
  return true;
}

Course Planner::Navigator::standing_start(const Cycle& cycle) const { return {{cycle.own}, {}, infinity, {}}; }

Status Planner::Navigator::search(Cycle& cycle, Trigger trigger, const Course& start, double cost_limit) {
  allow_for_leeway(cycle.own.time_s);
  Routing routing = router_.extend(start, cycle.surroundings, cost_limit, cycle.deadline);
  if (routing.status == Status::no_route && cost_limit == infinity && land_.clearance().leeway > 0) {
    land_.set_leeway(0);
    leeway_checked_ = infinity;
    router_.forget_land();
    routing = router_.extend(start, cycle.surroundings, cost_limit, cycle.deadline);
  }
  last_search_ = cycle.own.time_s;
  last_trigger_ = trigger;
  watch_.note_predictions(cycle.surroundings.lookout);
  if (routing.status == Status::under_way) {
    const Conduct conduct = conduct_of(routing.course.trajectory, cycle.surroundings, 0);
    if (conduct.contact) {
      routing.status = Status::waiting;
      routing.report.trajectory.clear();
    } else {
      course_ = std::move(routing.course);
      improver_.restart();
      is_course_a_refuge_ = false;
      accepted_breach_ = conduct.breach;
      accepted_risk_ = conduct.risk;
      settle_until_ = end_time(course_.trajectory) + settling_s * manoeuvre_scale(vessel_);
    }
  }
  routing.report.trigger = trigger;
  cycle.plan.search = std::move(routing.report);
  return routing.status;
}

void Planner::Navigator::replan(Cycle& cycle, Trigger trigger) {
  const bool is_due = trigger != Trigger::retry || cycle.own.time_s >= last_search_ + retry_after_;
  if (trigger == Trigger::conflict || trigger == Trigger::new_goal) {
    watch_.raise_emergencies(cycle.surroundings.lookout, fix_of(cycle.actual));
  }
  if (estimator_.is_disturbed() && (trigger == Trigger::conflict || trigger == Trigger::off_track)) leave_course(cycle);
  const Status found = is_due ? search(cycle, trigger, standing_start(cycle)) : status_;
  if (found != Status::under_way && trigger == Trigger::rules && cycle.is_on_track) {
    // A course that is clear of every hull is better than a crash stop.
    const Conduct conduct = conduct_of(course_.trajectory, cycle.surroundings, 0);
    accepted_breach_ = conduct.breach;
    accepted_risk_ = conduct.risk;
    return;
  }
  if (found == Status::under_way && prefers_refuge(cycle)) {
    status_ = Status::waiting;
    retry_after_ = refuge_pause_s * manoeuvre_scale(vessel_);
    return;
  }
  if (found == Status::under_way) {
    status_ = found;
    retry_after_ = 0;
    return;
  }
  if (is_due)
    retry_after_ = found == Status::out_of_time ? same_time : std::clamp(2 * retry_after_, 2.0, longest_retry_s);
  if (found == Status::no_route) retry_after_ = longest_retry_s;
  take_refuge(cycle);
  status_ = found;
}

void Planner::Navigator::plan_further(Cycle& cycle) {
  if (!router_.leaves_time(course_)) return replan(cycle, Trigger::next_leg);
  if (cycle.own.time_s >= last_search_ + reconsider_after_s) search(cycle, Trigger::next_leg, course_);
}

void Planner::Navigator::reconsider(Cycle& cycle) {
  const Lookout& lookout = cycle.surroundings.lookout;
  const double time = cycle.own.time_s;
  if (time < last_search_ + reconsider_after_s) return;
  if (accepted_breach_ == 0 && !watch_.has_changed(lookout, time, length_of(vessel_))) return;
  const Conduct conduct = conduct_of(course_.trajectory, cycle.surroundings, 0);
  const double cost = solver_.cost(course_.trajectory) + conduct.cost + conduct.breach;
  const double saving =
      std::min(worth_a_change * cost, options_.waters == Waters::open ? worth_a_change_at_sea : infinity);
  search(cycle, Trigger::new_chance, standing_start(cycle), cost - saving);
}

}  // namespace searoom
