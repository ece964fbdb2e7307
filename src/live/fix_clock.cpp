#include "live/fix_clock.hpp"

#include <algorithm>
#include <cmath>

namespace searoom::live {
namespace {

constexpr double day_s = 86'400;
/// A longer step is a leap. A step back of less than the second figure is one fix heard twice, by two ways.
constexpr double longest_clock_step_s = 30;
constexpr double longest_echo_s = 3;
constexpr double same_instant_s = 1e-3;
/// A leap ahead of up to this long is time that passed without a fix. Any other means that the clock was reset.
constexpr double longest_outage_s = 3600;
constexpr int fixes_to_believe_outage = 2;
constexpr int fixes_to_believe_reset = 3;
/// What arrives after a fix is taken to be at most half of this younger.
constexpr double longest_usual_step_s = 10;

double time_between(double from, double to) { return std::remainder(to - from, day_s); }

}  // namespace

bool FixClock::take(double time_of_day, double elapsed) {
  last_ = time_of_day;
  now_ += elapsed;
  step_ = std::min(elapsed, longest_usual_step_s);
  waited_ = 0;
  leap_.reset();
  return true;
}

bool FixClock::hear(double time_of_day) {
  if (!last_) return take(time_of_day, 0);
  const double step = time_between(*last_, time_of_day);
  if (step > -longest_echo_s && step < same_instant_s) return false;
  if (step > 0 && step <= longest_clock_step_s) return take(time_of_day, step);

  const double onward = leap_ ? time_between(leap_->newest, time_of_day) : -1;
  if (std::abs(onward) < same_instant_s) return false;
  const bool goes_on = leap_ && onward > 0 && onward < longest_outage_s;
  const Leap leap = goes_on ? Leap{leap_->first, time_of_day, leap_->count + 1} : Leap{time_of_day, time_of_day};
  leap_ = leap;
  const bool is_outage = step > 0 && step <= longest_outage_s + waited_;
  if (leap.count < (is_outage ? fixes_to_believe_outage : fixes_to_believe_reset)) return false;
  return take(time_of_day, is_outage ? step : std::max(waited_, step_ + time_between(leap.first, time_of_day)));
}

}  // namespace searoom::live
