// The navigator's part that keeps a disturbed ship to her course.
//
// The course is planned for calm water and goes on from its own states, so that noise reaches neither the search nor
// the rules. The helmsman keeps the true ship near it. Only when she cannot be is the course planned anew from her.

#include <utility>

#include "model/dynamics.hpp"
#include "model/holding.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "pilot/navigator.hpp"

namespace searoom {
namespace {

/// A ship that drifts faster than this does not lie at a berth.
constexpr double most_drift_mps = 0.02;
constexpr double weather_check_s = 60;
/// For this long a ship that has slowed down may drift before she has steerage way again, in the supply vessel's
/// seconds.
constexpr double drifting_s = 150;
/// The helmsman's track may come this far within the hull gap, which has as much to spare.
constexpr double spare_gap_m = 0.4;

}  // namespace

bool Planner::Navigator::is_near(const State& own, const State& expected) const {
  const double off = distance(own.position_m, expected.position_m);
  const double turn = std::abs(own.heading_rad - expected.heading_rad);
  const double slip = distance(velocity_of(own), velocity_of(expected)) / vessel_.max_speed_mps;
  const double tube =
      std::max(2 * land_.clearance().margin + 0.5, options_.waters == Waters::open ? length_of(vessel_) / 5 : 0);
  if (estimator_.is_disturbed()) return off < tube && turn < 30 * degree && slip < 0.15;
  return off < 0.3 * std::min(1.0, length_scale(vessel_)) && turn < 0.3 * degree && slip < 0.007;
}

// In calm water the ship would need neither the thrust nor the heading with which she stems the weather.
void Planner::Navigator::leave_course(Cycle& cycle) const {
  cycle.is_on_track = false;
  cycle.own = cycle.actual;
  if (!estimator_.is_disturbed()) return;
  State& own = cycle.own.state;
  const double speed = std::min(speed_of(own), vessel_.max_speed_mps);
  Vec2 along = direction(bearing_of({own.surge_mps, own.sway_mps}));
  if (!is_course_a_refuge_ && !course_.trajectory.empty()) {
    own.thruster_angle_rad = course_.trajectory.front().state.thruster_angle_rad;
    own.thruster_speed_rps = course_.trajectory.front().state.thruster_speed_rps;
  }
  if (own.surge_mps > vessel_.max_speed_mps / 4) {
    // Of her drift angle she keeps the part that comes from turning.
    const double turning = own.yaw_rate_radps * vessel_.inertia.surge * own.surge_mps /
                           (vessel_.linear_damping.sway + 0.1 * vessel_.quadratic_damping.sway * speed + 1e-9);
    const double drift =
        std::clamp(bearing_of(along), std::min(0.0, -turning / speed), std::max(0.0, -turning / speed));
    const double heading = own.heading_rad + bearing_of(along) - drift;
    if (land_.gap({0, own.position_m, direction(heading), {}}) > land_.clearance().margin) {
      own.heading_rad = heading;
      along = direction(drift);
    }
  }
  own.surge_mps = speed * along.x;
  own.sway_mps = speed * along.y;
}

bool Planner::Navigator::is_settling(const Cycle& cycle) const {
  return estimator_.is_disturbed() && cycle.is_on_track && router_.legs_left() == 1 && router_.last_leg().is_berth() &&
         cycle.own.time_s < settle_until_;
}

void Planner::Navigator::allow_for_leeway(double time) {
  if (!estimator_.is_disturbed() || shore_.empty() || time < leeway_checked_ + weather_check_s) return;
  leeway_checked_ = time;
  double drift = 0;
  for (const int heading : {0, 45, 90, 135})
    drift = std::max(drift, least_drift(vessel_, estimator_.conditions(), heading * degree));
  const Clearance& clearance = land_.clearance();
  const double leeway = std::min(drift * drifting_s * manoeuvre_scale(vessel_), clearance.safe_distance);
  if (std::abs(leeway - clearance.leeway) <= clearance.safe_distance / 5) return;
  land_.set_leeway(leeway);
  router_.forget_land();
}

void Planner::Navigator::check_berth(const Cycle& cycle) {
  if (status_ == Status::goal_blocked || !router_.last_leg().is_berth() || !estimator_.is_disturbed()) return;
  const double time = cycle.own.time_s;
  const bool is_untenable = status_ == Status::berth_untenable;
  const bool is_close = distance(cycle.actual.state.position_m, router_.last_leg().to) < 4 * length_of(vessel_);
  has_missed_berth_ |= is_close && (!cycle.is_on_track || (status_ == Status::under_way && time >= settle_until_));
  const bool is_due =
      time >= berth_checked_ + weather_check_s && (is_untenable || has_missed_berth_ || is_weather_new_);
  if (!is_due) return;
  berth_checked_ = time;
  is_weather_new_ = false;
  const bool has_failed = std::exchange(has_missed_berth_, false);
  const auto drifts = [&](const Conditions& conditions) {
    return least_drift(vessel_, conditions, router_.last_leg().heading.value_or(0)) > most_drift_mps;
  };
  // What is estimated far off says too little of the berth to turn a ship away from it.
  if (drifts(estimator_.conditions()) && (is_untenable || has_failed || drifts({estimator_.reported()}))) {
    status_ = Status::berth_untenable;
  } else if (is_untenable) {
    status_ = Status::waiting;
    retry_after_ = 0;
  }
}

bool Planner::Navigator::take_helm(Cycle& cycle) {
  const bool is_at_goal = status_ == Status::arrived && router_.last_leg().is_berth() &&
                          distance(course_.trajectory.back().state.position_m, router_.last_leg().to) < 1;
  const bool ends_on_heading =
      status_ == Status::under_way && course_.marks.size() == router_.legs_left() && !course_.free_end.heading;
  const Orders orders{course_, is_course_a_refuge_ || watch_.is_emergency(), is_at_goal || ends_on_heading, interval_};
  Trajectory head = helmsman_.steer(cycle.actual, estimator_.conditions(), orders, cycle.surroundings, cycle.deadline);
  if (!std::isfinite(limit_use(vessel_, solver_.channels(), head))) {
    cycle.plan.reference = course_.trajectory;
    return false;
  }
  // Beyond twice the head's length the reference is the course itself, which has been checked.
  const double until = start_time(head) + 2 * duration_of(head);
  cycle.plan.reference = helmsman_.rejoined(std::move(head), course_.trajectory);
  const Harm harm = harm_of(slice(vessel_, cycle.plan.reference, cycle.own.time_s, until), cycle.surroundings);
  return !harm.grounds && harm.impact == 0 && harm.intrusion <= spare_gap_m + options_.own_errors.position_m;
}

bool Planner::Navigator::keep_course(Cycle& cycle) {
  if (take_helm(cycle)) return true;
  const bool has_started_afresh = cycle.plan.search && !cycle.is_on_track;
  if (status_ == Status::under_way && !has_started_afresh) {
    replan(cycle, Trigger::conflict);
    if (take_helm(cycle)) return true;
  }
  if (status_ == Status::under_way) {
    status_ = Status::waiting;
    retry_after_ = 2;
  } else if (cycle.has_new_refuge) {
    return false;
  }
  leave_course(cycle);
  take_refuge(cycle);
  return take_helm(cycle);
}

}  // namespace searoom
