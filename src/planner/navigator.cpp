#include "planner/navigator.hpp"

#include "geometry/require.hpp"
#include "planner/inputs.hpp"
#include "planner/legs.hpp"
#include "vessel/dynamics.hpp"
#include "vessel/particulars.hpp"
#include "vessel/trajectory.hpp"

namespace searoom {
namespace {

constexpr double reconsider_after_s = 30;
constexpr double longest_retry_s = 64;
/// About one step of the rules in a region, by which two judgements of one breach may differ.
constexpr double breach_noise = 20;
/// A valid course is given up only for one that costs less than this share of it (Rule 8: no needless changes).
constexpr double worth_a_change = 0.9;

/// The same state, with its angles on the same whole turn as the other's.
State unwrapped(State state, const State& near) {
  state.heading_rad = unwrap(state.heading_rad, near.heading_rad);
  for (std::size_t j = 0; j < max_thrusters; ++j) {
    state.thruster_angle_rad[j] = unwrap(state.thruster_angle_rad[j], near.thruster_angle_rad[j]);
  }
  return state;
}

bool is_close(const State& a, const State& b, const Vessel& vessel) {
  const double size = std::min(1.0, length_scale(vessel));
  return distance(a.position_m, b.position_m) < 0.3 * size && std::abs(a.heading_rad - b.heading_rad) < 0.3 * degree &&
         distance(velocity_of(a), velocity_of(b)) < 0.007 * vessel.max_speed_mps;
}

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
      emergency_(solver_) {}

Plan Planner::Navigator::step(double time, const State& own, std::span<const Target> targets,
                              const ocp::Deadline& deadline) {
  check_inputs(time, own, targets);
  time_ = time;
  if (is_goal_new_) lay_out_voyage(own);
  const Fix fix = fix_of({time, own});
  const Lookout lookout(options_, vessel_, land_.clearance(), targets, fix, turning_places_);
  watch_.update(lookout, fix);
  Cycle cycle{{time, own}, {land_, lookout, watch_.encounters()}, deadline, {}};
  const bool had_arrived = status_ == Status::arrived;
  const bool is_aground = land_.gap(fix) == 0;
  if (is_aground) {
    course_ = standing_start(cycle);
    is_course_a_refuge_ = false;
    // Once afloat again, the ship looks for a way at once.
    if (status_ != Status::goal_blocked) status_ = Status::waiting;
    retry_after_ = 0;
  } else {
    steer(cycle);
  }
  const bool is_alarm = watch_.is_emergency() || (status_ != Status::under_way && !is_refuge_clear_);
  cycle.plan.status = is_alarm && (had_arrived || status_ != Status::arrived) ? Status::emergency : status_;
  if (is_aground) cycle.plan.status = Status::start_blocked;
  cycle.plan.reference = course_.trajectory;
  cycle.plan.targets = watch_.reports(lookout, time);
  return std::move(cycle.plan);
}

// Algorithm 1, from the line at which the predictions and the COLREGs states are up to date.
void Planner::Navigator::steer(Cycle& cycle) {
  const bool is_on_track = catch_up(cycle);
  if (status_ != Status::goal_blocked && has_arrived(cycle)) status_ = Status::arrived;
  if (status_ == Status::goal_blocked || status_ == Status::arrived) return take_refuge(cycle, is_on_track);
  if (status_ != Status::under_way)
    return replan(cycle, retry_after_ == 0 ? Trigger::new_goal : Trigger::retry, is_on_track);

  if (const auto trigger = check_course(cycle)) return replan(cycle, *trigger, is_on_track);
  const bool is_improved = options_.improve.enabled && improve(cycle, is_on_track);
  if ((!is_on_track && !is_improved) || duration_of(course_.trajectory) < same_time) {
    return replan(cycle, Trigger::off_track, is_on_track);
  }
  if (!router_.is_long_enough(course_)) return plan_further(cycle);
  reconsider(cycle);
}

void Planner::Navigator::set_goal(Goal goal) {
  validate(goal, vessel_);
  goal_ = std::move(goal);
  is_goal_new_ = true;
}

void Planner::Navigator::prepare() {
  if (!goal_) throw InputError("goal is not set; call set_goal first");
  // The start is not known yet. One far away gives every kind of leg that a nearer one could.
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
}

void Planner::Navigator::lay_out_voyage(const State& own) {
  const auto legs = legs_to(goal_.value_or(Goal{}), own.position_m, vessel_, options_.waters, land_);
  status_ = legs ? Status::waiting : Status::goal_blocked;
  turning_places_ = turning_places(legs.value_or(std::vector<Leg>{}), own, vessel_);
  router_.set_legs(legs.value_or(std::vector<Leg>{}));
  course_.marks.clear();
  is_goal_new_ = false;
  retry_after_ = 0;
}

bool Planner::Navigator::catch_up(Cycle& cycle) {
  if (course_.trajectory.empty()) return false;
  const double time = cycle.own.time_s;
  course_.trajectory = slice(vessel_, course_.trajectory, time, infinity);
  const State& expected = course_.trajectory.front().state;
  cycle.own.state = unwrapped(cycle.own.state, expected);
  const bool is_on_track = is_close(cycle.own.state, expected, vessel_);
  while (router_.legs_left() > 1 && !course_.marks.empty()) {
    Course::Mark& mark = course_.marks.front();
    mark.is_reached = mark.is_reached || mark.is_near(cycle.own.state);
    if (mark.time > time || !(mark.is_reached || is_on_track)) break;
    course_.marks.erase(course_.marks.begin());
    router_.drop_leg();
  }
  return is_on_track;
}

bool Planner::Navigator::has_arrived(const Cycle& cycle) const {
  const bool is_still_sailing = status_ == Status::under_way && duration_of(course_.trajectory) >= same_time;
  return router_.legs_left() == 1 && !is_still_sailing && is_at_end(router_.last_leg(), cycle.own.state, vessel_);
}

std::optional<Trigger> Planner::Navigator::check_course(const Cycle& cycle) {
  const Conduct conduct = conduct_of(course_.trajectory, cycle.surroundings, 0);
  if (conduct.contact) return Trigger::conflict;
  if (conduct.breach > (accepted_breach_ > 0 ? 1.1 * accepted_breach_ + breach_noise : 0)) return Trigger::rules;
  accepted_breach_ = std::min(accepted_breach_, conduct.breach);
  return std::nullopt;
}

bool Planner::Navigator::improve(Cycle& cycle, bool is_on_track) {
  auto improvement = improver_.improve(course_, cycle.own.state, cycle.surroundings, is_on_track, cycle.deadline);
  if (!improvement) return false;
  cycle.plan.improvement = {improvement->has_converged, improvement->course.has_value(), improvement->iterations};
  if (!improvement->course) return false;
  course_ = std::move(*improvement->course);
  return true;
}

Course Planner::Navigator::standing_start(const Cycle& cycle) const {
  return {{cycle.own}, {}, land_.clearance().margin, {}};
}

Status Planner::Navigator::search(Cycle& cycle, Trigger trigger, const Course& start, double cost_limit) {
  Routing routing = router_.extend(start, cycle.surroundings, cost_limit, cycle.deadline);
  last_search_ = cycle.own.time_s;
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
    }
  }
  routing.report.trigger = trigger;
  cycle.plan.search = std::move(routing.report);
  return routing.status;
}

void Planner::Navigator::replan(Cycle& cycle, Trigger trigger, bool is_on_track) {
  const bool is_due = trigger != Trigger::retry || cycle.own.time_s >= last_search_ + retry_after_;
  if (trigger == Trigger::conflict || trigger == Trigger::new_goal) {
    watch_.raise_emergencies(cycle.surroundings.lookout, fix_of(cycle.own));
  }
  const Status found = is_due ? search(cycle, trigger, standing_start(cycle)) : status_;
  if (found == Status::under_way) {
    status_ = found;
    retry_after_ = 0;
    return;
  }
  if (is_due)
    retry_after_ = found == Status::out_of_time ? same_time : std::clamp(2 * retry_after_, 2.0, longest_retry_s);
  if (found == Status::no_route) retry_after_ = longest_retry_s;
  take_refuge(cycle, is_on_track);
  status_ = found;
}

void Planner::Navigator::plan_further(Cycle& cycle) {
  if (!router_.leaves_time(course_)) return replan(cycle, Trigger::next_leg, true);
  if (cycle.own.time_s >= last_search_ + reconsider_after_s) search(cycle, Trigger::next_leg, course_);
}

void Planner::Navigator::reconsider(Cycle& cycle) {
  const Lookout& lookout = cycle.surroundings.lookout;
  const double time = cycle.own.time_s;
  if (time < last_search_ + reconsider_after_s) return;
  if (accepted_breach_ == 0 && !watch_.has_changed(lookout, time, length_of(vessel_))) return;
  const Conduct conduct = conduct_of(course_.trajectory, cycle.surroundings, 0);
  const double cost = solver_.cost(course_.trajectory) + conduct.cost + conduct.breach;
  search(cycle, Trigger::new_chance, standing_start(cycle), worth_a_change * cost);
}

void Planner::Navigator::take_refuge(const Cycle& cycle, bool is_on_track) {
  std::optional<Refuge> kept;
  if (is_on_track && is_course_a_refuge_) kept = emergency_.assess(course_.trajectory, cycle.surroundings);
  if (!kept || !kept->harm.is_clear()) {
    Refuge found = emergency_.find(cycle.own, is_on_track ? course_.trajectory : Trajectory{}, cycle.surroundings);
    if (!kept || found.harm < kept->harm) kept = std::move(found);
  }
  is_refuge_clear_ = kept->harm.is_clear();
  if (!is_refuge_clear_) watch_.raise_emergencies(cycle.surroundings.lookout, fix_of(cycle.own));
  course_ = {std::move(kept->trajectory), {}, land_.clearance().margin, {}};
  is_course_a_refuge_ = true;
}

}  // namespace searoom
