#include "world/alteration_tracker.hpp"

#include "geometry/plane.hpp"

namespace searoom {
namespace {

/// A slower turn is ordinary steering. AIS draws the same line, at 5 degrees in 30 s.
constexpr double least_turn_rate = 10 * degree / 60;
/// A slower change of speed would move her by under 20 m while it is predicted.
constexpr double least_acceleration = knot / 60;
/// A steady ship's course and speed vary by this much, however exactly they are reported.
constexpr double steady_course_error = 1 * degree;
constexpr double steady_speed_error = 0.1 * knot;
/// Her course means nothing below this speed, or below this many standard deviations of it.
constexpr double least_steerage_way = 1 * knot;
constexpr double deviations_for_a_course = 4;
/// Her heading tells nothing of her course if it is a copy of that, nor if it is this far from it.
constexpr double same_angle = 1e-9;
constexpr double widest_crab = 30 * degree;
/// The angle between them is averaged over about this many reports.
constexpr double most_crab_readings = 40;
/// A ship that reports turns to both sides within this time is yawing about her course.
constexpr double yawing_s = 30;
/// By the time that reports this far apart show a turn or a gain of speed, it has mostly ended. A ship that slows does
/// go on slowing. AIS reports a ship under way at least every 30 s, but archives keep one report a minute.
constexpr double sparse_reports_s = 45;

/// Nothing tells when an alteration will end. It is predicted to last for this long,
constexpr double alteration_s = 60;
/// or until she has turned this far, about half of a large alteration of course,
constexpr double most_predicted_turn = 45 * degree;
/// or has gained this much speed, or has come to rest.
constexpr double most_predicted_gain = 5 * knot;

/// The curve is drawn in straight steps of at most this time and this turn.
constexpr double curve_step_s = 5;
constexpr double curve_step_turn = 5 * degree;
/// No part of the curve is briefer, so that its states have distinct times.
constexpr double briefest_part_s = 0.5;

/// A quantity that changes at a constant rate from one value to another, and then stays.
struct SteadyChange {
  double from = 0;
  double to = 0;
  double duration = 0;

  static SteadyChange of(double from, double rate, double most) {
    if (rate == 0) return {from, from, 0};
    const double change = std::min(std::abs(rate) * alteration_s, most);
    return {from, from + std::copysign(change, rate), std::max(briefest_part_s, change / std::abs(rate))};
  }

  [[nodiscard]] double at(double elapsed) const {
    return elapsed >= duration ? to : std::lerp(from, to, elapsed / duration);
  }
};

/// The times from the start of the curve at which it has a state.
std::vector<double> curve_times(const SteadyChange& turn, const SteadyChange& speed) {
  std::vector<double> times;
  const auto divide = [&](double start, double end, double least_steps) {
    const int steps = static_cast<int>(std::ceil(std::max((end - start) / curve_step_s, least_steps)));
    for (int step = 1; step <= steps; ++step) times.push_back(std::lerp(start, end, static_cast<double>(step) / steps));
  };
  const double end = std::max(turn.duration, speed.duration);
  const double turned = turn.duration > 0 && end - turn.duration < briefest_part_s ? end : turn.duration;
  divide(0, turned, std::abs(turn.to) / curve_step_turn);
  divide(turned, end, 0);
  return times;
}

}  // namespace

AlterationTracker::AlterationTracker() : course_(least_turn_rate), speed_(least_acceleration) {}

void AlterationTracker::observe(const TargetState& report, const TargetErrors& errors) {
  take_reported_rate(report);
  if (newest_ && report.time_s <= *newest_) return;
  is_sparse_ = newest_ && report.time_s - *newest_ > sparse_reports_s;
  newest_ = report.time_s;
  if (is_sparse_) course_.clear();
  const double speed = norm(report.velocity_mps);
  speed_.add({report.time_s, speed, std::max(errors.velocity_mps, steady_speed_error)});
  if (speed < std::max(least_steerage_way, deviations_for_a_course * errors.velocity_mps)) return course_.clear();
  course_.add(course_reading(report, errors));
}

Trend::Reading AlterationTracker::course_reading(const TargetState& report, const TargetErrors& errors) {
  const double course = unwrap(bearing_of(report.velocity_mps), course_.last().value_or(0));
  const double course_error = errors.velocity_mps / norm(report.velocity_mps);
  const double crab = wrap(report.heading_rad - course);
  const bool tells_more = errors.heading_rad > 0 && std::abs(crab) > same_angle && std::abs(crab) < widest_crab;
  const double share = tells_more ? square(course_error) / (square(course_error) + square(errors.heading_rad)) : 0;
  crab_readings_ = std::min(crab_readings_ + 1, most_crab_readings);
  lead_ += (share * crab - lead_) / crab_readings_;
  return {report.time_s, course + share * crab, std::max(std::sqrt(1 - share) * course_error, steady_course_error)};
}

void AlterationTracker::take_reported_rate(const TargetState& report) {
  reported_rate_ = report.turn_rate_radps;
  if (!reported_rate_) return;
  const double rate = *reported_rate_;
  const bool swings = std::abs(rate) >= least_turn_rate;
  if (swings) (rate > 0 ? swung_to_starboard_ : swung_to_port_) = report.time_s;
  const std::optional<double> swung_back = rate > 0 ? swung_to_port_ : swung_to_starboard_;
  if (!swings || (swung_back && report.time_s - *swung_back < yawing_s)) reported_rate_ = 0;
}

double AlterationTracker::turn_rate() const {
  return reported_rate_.value_or(course_.line().value_or(Trend::Line{}).rate);
}

double AlterationTracker::acceleration() const {
  const double rate = speed_.line().value_or(Trend::Line{}).rate;
  return is_sparse_ ? std::min(rate, 0.0) : rate;
}

TargetState AlterationTracker::caught_up(TargetState filtered) const {
  const std::optional<Trend::Line>& course = course_.line();
  const std::optional<Trend::Line>& speed = speed_.line();
  const Vec2 velocity = filtered.velocity_mps;
  if ((!course && !speed) || velocity == Vec2{}) return filtered;
  filtered.velocity_mps = (speed ? std::max(0.0, speed->at(filtered.time_s)) : norm(velocity)) *
                          direction(course ? course->at(filtered.time_s) - lead_ : bearing_of(velocity));
  return filtered;
}

std::vector<TargetState> AlterationTracker::states_after(const TargetState& now) const {
  const double present = norm(now.velocity_mps);
  if (present == 0) return {};
  const SteadyChange speed =
      SteadyChange::of(present, acceleration(), acceleration() > 0 ? most_predicted_gain : present);
  // A ship with hardly any way on swings where she lies, and one that has stopped turns no further.
  const double rate = present >= least_steerage_way ? turn_rate() : 0;
  const double turn_until_rest = speed.to == 0 ? std::abs(rate) * speed.duration : infinity;
  const SteadyChange turn = SteadyChange::of(0, rate, std::min(most_predicted_turn, turn_until_rest));

  const auto velocity_at = [&](double elapsed) {
    return speed.at(elapsed) * direction(bearing_of(now.velocity_mps) + turn.at(elapsed));
  };
  std::vector<TargetState> states;
  Vec2 position = now.position_m;
  double before = 0;
  for (const double elapsed : curve_times(turn, speed)) {
    position = position + (elapsed - before) * velocity_at((before + elapsed) / 2);
    states.push_back({now.time_s + elapsed, position, velocity_at(elapsed), now.heading_rad + turn.at(elapsed)});
    before = elapsed;
  }
  return states;
}

}  // namespace searoom
