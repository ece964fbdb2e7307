#include "conn/own_motion.hpp"

#include "model/particulars.hpp"

namespace searoom::conning {
namespace {

/// Below this share of full speed, the course over ground is mostly noise.
constexpr double way_share = 0.08;
/// No autopilot answers sooner, and fixes seldom come more often.
constexpr double least_lag_s = 3;
/// What is learnt of the lag stays between these shares of the first guess, since she may not be following at all.
constexpr double least_lag_share = 0.5;
constexpr double most_lag_share = 4;
/// The first guess counts as much as one turn by this angle, and a turn is forgotten over this much more turning.
constexpr double guess_turn = 10 * degree;
constexpr double remembered_turn = 180 * degree;
/// A slower turn than this in one lag is steady steering. It shows her set, and a faster one her lag.
constexpr double steady_turn = 3 * degree;
// Times of smoothing, in lags.
constexpr double turn_rate_lags = 0.2;
constexpr double speed_lags = 2;
constexpr double set_lags = 4;
/// She is never headed farther off her course than this.
constexpr double most_crab = 45 * degree;

double gain_for(double elapsed, double smoothing) { return elapsed / (elapsed + smoothing); }

}  // namespace

OwnMotion::OwnMotion(const Vessel& vessel, std::optional<double> helm_lag)
    : length_(length_of(vessel)),
      full_speed_(vessel.max_speed_mps),
      first_lag_(helm_lag.value_or(std::max(least_lag_s, length_ / full_speed_))) {}

bool OwnMotion::has_way() const { return speed() > way_share * full_speed_; }

void OwnMotion::update(const Observation& fix, std::optional<double> ordered) {
  const double elapsed = began_ ? fix.time_s - last_.time_s : 0;
  const bool had_way = has_way();
  const double before = course_;
  const std::optional<double> heading_before = last_.heading_rad;
  last_ = fix;
  course_ = has_way() ? bearing_of(fix.velocity_mps) : fix.heading_rad.value_or(course_);
  if (!began_) {
    began_ = fix.time_s;
    usual_speed_ = speed();
    turn_rate_ = fix.turn_rate_radps.value_or(0);
    return;
  }
  const double turned = had_way == has_way() ? wrap(course_ - before) : 0;
  const double swung = fix.heading_rad && heading_before ? wrap(*fix.heading_rad - *heading_before) : turned;
  turn_rate_ +=
      gain_for(elapsed, turn_rate_lags * lag()) * (fix.turn_rate_radps.value_or(swung / elapsed) - turn_rate_);
  usual_speed_ += gain_for(elapsed, speed_lags * lag()) * (speed() - usual_speed_);
  if (!has_way()) return;
  if (std::abs(turn_rate_) * lag() < steady_turn) {
    learn_set(elapsed);
  } else if (ordered) {
    learn_lag(*ordered, turned, elapsed);
  }
}

// A compass shows only the part of the set that is across her. The rest shows on other headings.
void OwnMotion::learn_set(double elapsed) {
  if (!last_.heading_rad) return;
  const Vec2 abeam = direction(*last_.heading_rad + pi / 2);
  const double smoothing = std::min(set_lags * lag(), last_.time_s - began_.value_or(0) - elapsed);
  set_ = set_ + gain_for(elapsed, smoothing) * dot(last_.velocity_mps - set_, abeam) * abeam;
}

void OwnMotion::learn_lag(double ordered, double turned, double elapsed) {
  const double kept = std::exp(-std::abs(turned) / remembered_turn);
  trailing_sum_ = kept * trailing_sum_ + wrap(ordered - course_) * elapsed * turn_rate_;
  turning_sum_ = kept * turning_sum_ + turned * turn_rate_;
}

double OwnMotion::lag() const {
  const double guess_weight = square(guess_turn) / first_lag_;
  const double learnt = (trailing_sum_ + guess_weight * first_lag_) / (std::max(0.0, turning_sum_) + guess_weight);
  return std::clamp(learnt, least_lag_share * first_lag_, most_lag_share * first_lag_);
}

double OwnMotion::heading_for(double course) const {
  if (!has_way() || !last_.heading_rad) return course;
  const double crab = turn_between(direction(course), speed() * direction(course) - set_);
  return course + std::clamp(crab, -most_crab, most_crab);
}

}  // namespace searoom::conning
