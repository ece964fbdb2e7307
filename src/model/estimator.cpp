#include "model/estimator.hpp"

#include <Eigen/Core>

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

/// The sum of squared standard deviations beyond which a measurement is a jump, and teaches nothing.
constexpr double jump_threshold = 400;
constexpr double most_blind_steps = 300;

std::array<double, 6> motion_of(const State& state) {
  return {state.position_m.x, state.position_m.y, state.heading_rad,
          state.surge_mps,    state.sway_mps,     state.yaw_rate_radps};
}

State with_motion(const State& state, std::span<const double> values) {
  return {{values[0], values[1]},  values[2], values[3], values[4], values[5], state.thruster_angle_rad,
          state.thruster_speed_rps};
}

/// About what full thrust gives.
double full_acceleration(const Vessel& vessel) { return vessel.max_speed_mps / (54 * manoeuvre_scale(vessel)); }

}  // namespace

Estimator::Estimator(const Vessel& vessel, const OwnErrors& errors)
    : vessel_(vessel), is_exact_(errors == OwnErrors{}), is_disturbed_(!is_exact_) {
  const double speed = vessel.max_speed_mps;
  const double arm = length_of(vessel) / 2;
  const double push = full_acceleration(vessel);
  const double place = std::max(errors.position_m, 5e-4 * arm);
  const double pace = std::max(errors.speed_mps, 5e-4 * speed);
  errors_ = {place, place, std::max(errors.heading_rad, 5e-4),
             pace,  pace,  std::max(errors.yaw_rate_radps, 5e-4 * speed / arm)};
  prior_ = {0, 0, 0, 0, 0, 0, 0.15, 0.15, 0.05 * speed, 0.05 * speed, 0.1 * push, 0.1 * push, 0.1 * push / arm};
  const double root_time = std::sqrt(time_scale(vessel));
  for (int i = motion; i < size; ++i) wander_[i] = (i < motion + 2 ? 0.002 : 0.02) * prior_[i] / root_time;
  wander_[3] = wander_[4] = 0.01 * push * root_time;
  wander_[5] = wander_[3] / arm;
  estimate_[motion] = estimate_[motion + 1] = 1;
}

double Estimator::memory() const { return most_blind_steps * integration_step(vessel_); }

// The report may only have caught up with what was learnt already, so the estimate is as unsure as the change is large.
void Estimator::set_weather(const Weather& weather) {
  const double current = distance(weather.current_mps, reported_.current_mps);
  const double wind = distance(weather.wind_mps, reported_.wind_mps) * norm(weather.wind_mps + reported_.wind_mps);
  const double push = wind * wind_factors(vessel_).sway / vessel_.inertia.sway;
  const std::array changes{current, current, push, push, push / length_of(vessel_)};
  for (int i = 8; i < size; ++i)
    covariance_[i * size + i] = std::max(covariance_[i * size + i], square(changes.at(i - 8)));
  reported_ = weather;
}

Conditions Estimator::conditions_at(const Values& values) const {
  return {{reported_.wind_mps, reported_.current_mps + Vec2{values[8], values[9]}},
          values[6],
          values[7],
          {values[10], values[11], values[12]}};
}

// As ordered, in steps that the model can take, and bent to end where they were measured.
Trajectory Estimator::thrusters_until(const TimedState& measured, const Trajectory& orders) const {
  const TimedState last = last_.value_or(measured);
  const double elapsed = measured.time_s - last.time_s;
  const Trajectory known = orders.empty() ? Trajectory{last} : orders;
  const auto steps = static_cast<std::size_t>(std::ceil(elapsed / integration_step(vessel_) - 1e-6));
  Trajectory thrusters = resample(vessel_, known, last.time_s, measured.time_s, 2 * std::max<std::size_t>(steps, 1));
  const State ordered = thrusters.back().state;
  const State found = unwrapped(measured.state, ordered);
  for (auto& [time, state] : thrusters) {
    const double share = (time - last.time_s) / elapsed;
    for (std::size_t j = 0; j < max_thrusters; ++j) {
      state.thruster_angle_rad[j] += share * (found.thruster_angle_rad[j] - ordered.thruster_angle_rad[j]);
      state.thruster_speed_rps[j] += share * (found.thruster_speed_rps[j] - ordered.thruster_speed_rps[j]);
    }
  }
  return thrusters;
}

void Estimator::predict(const Trajectory& thrusters) {
  using Matrix = Eigen::Matrix<double, size, size>;
  const auto moved = [&](const Values& values) {
    const TimedState start{start_time(thrusters), with_motion(thrusters.front().state, values)};
    return motion_of(sail_by(vessel_, conditions_at(values), start, thrusters).back().state);
  };
  const auto next = moved(estimate_);
  Matrix slope = Matrix::Identity();
  for (int j = 2; j < size; ++j) {
    const double nudge = 1e-3 * (j < motion ? errors_[j] : prior_[j]);
    Values nudged = estimate_;
    nudged[j] += nudge;
    const auto changed = moved(nudged);
    for (int i = 0; i < motion; ++i) slope(i, j) = (changed[i] - next[i]) / nudge;
  }
  std::ranges::copy(next, estimate_.begin());
  Eigen::Map<Matrix> covariance(covariance_.data());
  const Matrix half = slope.lazyProduct(covariance);
  covariance = half.lazyProduct(slope.transpose());
  for (int i = 0; i < size; ++i) covariance(i, i) += square(wander_[i]) * duration_of(thrusters);
}

bool Estimator::correct(const State& measured) {
  auto seen = motion_of(measured);
  seen[2] = unwrap(seen[2], estimate_[2]);
  Values estimate = estimate_;
  Eigen::Map<Eigen::Matrix<double, size, size>> covariance(covariance_.data());
  double surprise = 0;
  for (int i = 0; i < motion; ++i) {
    const Eigen::Matrix<double, size, 1> column = covariance.col(i);
    const double variance = column[i] + square(errors_[i]);
    const double innovation = seen[i] - estimate[i];
    surprise += square(innovation) / variance;
    for (int j = 0; j < size; ++j) estimate[j] += column[j] * innovation / variance;
    covariance -= column * column.transpose() / variance;
  }
  if (!(surprise < jump_threshold)) return false;
  for (const int i : {motion, motion + 1}) estimate[i] = std::clamp(estimate[i], 0.5, 2.0);
  estimate_ = estimate;
  return true;
}

// What was learnt is kept, but no longer trusted: the jump may have been a gust.
void Estimator::restart(const State& measured) {
  std::ranges::copy(motion_of(measured), estimate_.begin());
  covariance_ = {};
  for (int i = 0; i < size; ++i) covariance_[i * size + i] = square(i < motion ? errors_[i] : prior_[i]);
}

State Estimator::update(const TimedState& measured, const Trajectory& orders) {
  const bool follows_on = last_ && measured.time_s - last_->time_s < memory();
  if (follows_on) predict(thrusters_until(measured, orders));
  if (!follows_on || !correct(measured.state)) restart(measured.state);
  last_ = measured;

  const Axes unexplained =
      acceleration(vessel_, measured.state, conditions()) + -1 * acceleration(vessel_, measured.state);
  const double most =
      std::max(norm({unexplained.surge, unexplained.sway}), std::abs(unexplained.yaw) * length_of(vessel_) / 2);
  is_disturbed_ = is_disturbed_ || reported_ != Weather{} || most > 0.01 * full_acceleration(vessel_);
  return is_exact_ ? measured.state : unwrapped(with_motion(measured.state, estimate_), measured.state);
}

}  // namespace searoom
