#include "work/budget.hpp"

#include <algorithm>
#include <limits>

namespace searoom {
namespace {

Work work_between(Budget::Deadline from, Budget::Deadline to) {
  // Each is converted first, since a deadline may be the clock's least or greatest value.
  using Seconds = std::chrono::duration<double>;
  return (Seconds(to.time_since_epoch()) - Seconds(from.time_since_epoch())).count() * work::second;
}

}  // namespace

void Budget::start(const Limit& limit) {
  limit_ = limit;
  started_ = std::chrono::steady_clock::now();
  reset();
  allow_until(1);
}

void Budget::allow_until(double share, Work least) {
  allowed_ = share * size();
  granted_ = spent() + least;
  look();
}

Work Budget::size() const {
  if (const auto* deadline = std::get_if<Deadline>(&limit_)) return std::max(0.0, work_between(started_, *deadline));
  const auto* count = std::get_if<Work>(&limit_);
  return count != nullptr ? *count : std::numeric_limits<Work>::infinity();
}

Work Budget::used() const {
  return has_deadline() ? work_between(started_, std::chrono::steady_clock::now()) : spent();
}

bool Budget::may_go_on(Work /*done*/) { return spent() < granted_ || used() < allowed_; }

}  // namespace searoom
