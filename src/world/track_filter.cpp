#include "world/track_filter.hpp"

namespace searoom {
namespace {

/// How a steady ship's velocity and heading wander, as variances per second.
constexpr double velocity_wander = 1e-6;
constexpr double heading_wander = 1e-6;
/// Limits on a report's surprise: the sum of its squared differences from the prediction, in standard deviations, over
/// position and velocity. Noise alone exceeds the first once in a hundred reports, so it takes two in a row to show a
/// manoeuvre. One above the second is enough.
constexpr double surprising = 13.3;
constexpr double astonishing = 30;
/// No ship accelerates harder, in metres per second squared.
constexpr double hardest_acceleration = 2;

double squared_norm(Vec2 a) { return dot(a, a); }

/// Raises errors of zero to negligible ones, so that the filter never divides by zero.
TargetErrors floored(const TargetErrors& errors) {
  constexpr TargetErrors least{.position_m = 0.01, .velocity_mps = 1e-3, .heading_rad = 1e-4};
  return {std::max(errors.position_m, least.position_m), std::max(errors.velocity_mps, least.velocity_mps),
          std::max(errors.heading_rad, least.heading_rad)};
}

TargetState moved(TargetState state, double time) {
  state.position_m = state.position_m + (time - state.time_s) * state.velocity_mps;
  state.time_s = time;
  return state;
}

/// Whether noise, the hardest acceleration and turning right round could together explain the later position.
bool could_lead_to(const TargetState& from, const TargetState& to, const TargetErrors& errors) {
  constexpr double deviations = 8;  // So many that ordinary noise is never taken for a wild report.
  const double elapsed = to.time_s - from.time_s;
  return distance(moved(from, to.time_s).position_m, to.position_m) <
         deviations * (errors.position_m + elapsed * errors.velocity_mps) + hardest_acceleration * square(elapsed) / 2 +
             2 * elapsed * norm(from.velocity_mps);
}

}  // namespace

TrackFilter::TrackFilter(const TargetState& first, const TargetErrors& errors) : last_report_(first.time_s) {
  restart(first, floored(errors));
  shown_ = first;
  show();
}

TargetErrors TrackFilter::errors() const {
  return {std::sqrt(position_variance_), std::sqrt(velocity_variance_), std::sqrt(heading_variance_)};
}

void TrackFilter::restart(const TargetState& report, const TargetErrors& errors) {
  estimate_ = report;
  position_variance_ = square(errors.position_m);
  covariance_ = 0;
  velocity_variance_ = square(errors.velocity_mps);
  heading_variance_ = square(errors.heading_rad);
}

void TrackFilter::predict(double time) {
  const double step = time - estimate_.time_s;
  estimate_ = moved(estimate_, time);
  position_variance_ += step * (2 * covariance_ + step * (velocity_variance_ + step * velocity_wander / 3));
  covariance_ += step * (velocity_variance_ + step * velocity_wander / 2);
  velocity_variance_ += step * velocity_wander;
  heading_variance_ += step * heading_wander;
}

bool TrackFilter::is_surprising_heading(const TargetState& report, const TargetErrors& errors) const {
  const double turn = wrap(report.heading_rad - estimate_.heading_rad);
  return square(turn) > surprising * (heading_variance_ + square(errors.heading_rad));
}

void TrackFilter::correct(const TargetState& report, const TargetErrors& errors) {
  // Position and velocity are taken as two measurements in turn. `value` is the one measured, with variance `own`;
  // `partner` is the other, with variance `other`.
  const auto take = [&](Vec2 measured, double error, Vec2& value, Vec2& partner, double& own, double& other) {
    const double total = own + square(error);
    const Vec2 innovation = measured - value;
    value = value + (own / total) * innovation;
    partner = partner + (covariance_ / total) * innovation;
    other -= square(covariance_) / total;
    covariance_ *= square(error) / total;
    own *= square(error) / total;
  };
  take(report.position_m, errors.position_m, estimate_.position_m, estimate_.velocity_mps, position_variance_,
       velocity_variance_);
  take(report.velocity_mps, errors.velocity_mps, estimate_.velocity_mps, estimate_.position_m, velocity_variance_,
       position_variance_);
  const double turn = wrap(report.heading_rad - estimate_.heading_rad);
  // A surprising heading is taken for a real turn: the variance is raised, so that the estimate follows at once.
  if (is_surprising_heading(report, errors)) heading_variance_ += square(turn);
  const double gain = heading_variance_ / (heading_variance_ + square(errors.heading_rad));
  estimate_.heading_rad += gain * turn;
  heading_variance_ *= 1 - gain;
}

void TrackFilter::follow_swing(const TargetState& report, const TargetErrors& errors) {
  const double turn = wrap(report.heading_rad - estimate_.heading_rad);
  const Vec2 turned = to_chart(estimate_.velocity_mps, direction(turn));
  // A ship at rest, or one that spins, swings without changing her course.
  if (distance(turned, report.velocity_mps) >= distance(estimate_.velocity_mps, report.velocity_mps)) return;
  velocity_variance_ += squared_norm(turned) * (heading_variance_ + square(errors.heading_rad));
  estimate_.velocity_mps = turned;
}

bool TrackFilter::is_wild(const TargetState& report, const TargetErrors& errors) {
  was_wild_ = !was_wild_ && !could_lead_to(estimate_, report, errors);
  return was_wild_;
}

void TrackFilter::update(const TargetState& report, const TargetErrors& given) {
  if (report.time_s <= last_report_) return;
  last_report_ = report.time_s;
  const TargetErrors errors = floored(given);
  if (is_wild(report, errors)) return;
  predict(report.time_s);
  const double surprise =
      squared_norm(report.position_m - estimate_.position_m) / (position_variance_ + square(errors.position_m)) +
      squared_norm(report.velocity_mps - estimate_.velocity_mps) / (velocity_variance_ + square(errors.velocity_mps));
  // The next report may be long in coming, so a heading that has swung as well does for the second.
  const bool has_swung = is_surprising_heading(report, errors);
  if (surprise > astonishing || (surprise > surprising && (was_surprised_ || has_swung))) {
    restart(report, errors);
  } else {
    if (has_swung) follow_swing(report, errors);
    correct(report, errors);
  }
  was_surprised_ = surprise > surprising;
  show();
}

void TrackFilter::show() {
  // In standard deviations of the estimate. Larger figures change the track less often, but let it lag a real change.
  constexpr double position_limit = 2;
  constexpr double velocity_limit = 2.5;
  constexpr double heading_limit = 2.5;
  // A speed within this many deviations of zero, and below a knot, is taken for the noise of a ship at rest.
  constexpr double still_limit = 4;
  const TargetErrors deviation = errors();
  shown_ = moved(shown_, estimate_.time_s);
  const bool lies_still = norm(estimate_.velocity_mps) < std::min(still_limit * deviation.velocity_mps, knot);
  const Vec2 velocity = lies_still ? Vec2{} : estimate_.velocity_mps;
  if (distance(shown_.position_m, estimate_.position_m) > position_limit * deviation.position_m ||
      distance(shown_.velocity_mps, velocity) > velocity_limit * deviation.velocity_mps ||
      (lies_still && shown_.velocity_mps != Vec2{})) {
    shown_.position_m = estimate_.position_m;
    shown_.velocity_mps = velocity;
  }
  if (std::abs(wrap(shown_.heading_rad - estimate_.heading_rad)) > heading_limit * deviation.heading_rad) {
    shown_.heading_rad = estimate_.heading_rad;
  }
}

}  // namespace searoom
