#include "world/plot.hpp"

#include <fmt/core.h>

#include "searoom/error.hpp"
#include "world/prediction.hpp"

namespace searoom {
namespace {

/// A state that is stamped later than this after the cycle is a prediction, or the work of a faulty clock.
constexpr double clock_slack_s = 1;
/// A longer silence was a dropout, and says nothing of the next report.
constexpr double longest_interval_s = 90;
/// A ship that has dropped out for longer than this may have altered course unseen, by about this angle in radians.
constexpr double brief_silence_s = 15;
constexpr double unseen_alteration = 0.2;

/// The time of the last state up to `time`; minus infinity if all are predictions.
double observed_at(const Target& target, double time) {
  const auto next = std::ranges::upper_bound(target.track, time, {}, &TargetState::time_s);
  return next == target.track.begin() ? -infinity : (next - 1)->time_s;
}

/// A track may reach further into the past than the last one did, if it has a state from then too.
bool is_in_order(const Target& report, double last_made) {
  return report.track.front().time_s >= last_made ||
         std::ranges::binary_search(report.track, last_made, {}, &TargetState::time_s);
}

Target aged(Target target, double age, double silence = 0) {
  // A ship that lies still reports seldom, and is none the less where she was.
  const double speed = norm(target.track.back().velocity_mps);
  if (speed == 0 || target.errors == TargetErrors{} || !std::isfinite(age)) return target;
  target.errors.position_m += age * (target.errors.velocity_mps + steering_wander / 2 * speed);
  target.errors.position_m += std::max(0.0, silence - brief_silence_s) * unseen_alteration * speed;
  return target;
}

}  // namespace

void Plot::check_order(std::span<const Target> reports) const {
  for (const Target& report : reports) {
    const auto known = contacts_.find(report.id);
    if (known == contacts_.end() || is_in_order(report, known->second.made)) continue;
    throw InputError(fmt::format("target {}: track.time_s is {}; expected {} or later, the time of her last report",
                                 report.id, report.track.front().time_s, known->second.made));
  }
}

std::vector<Target> Plot::update(double time, std::span<const Target> reports) {
  std::vector<Target> targets;
  for (const Target& report : reports) {
    Contact& contact = contacts_[report.id];
    contact.target = report;
    contact.heard = time;
    const double observed = observed_at(report, time);
    if (observed > contact.observed && std::isfinite(contact.observed))
      contact.interval = std::min(observed - contact.observed, longest_interval_s);
    contact.observed = observed;
    const bool is_prediction = report.track.front().time_s > time + clock_slack_s;
    if (report.track.front().time_s <= time) contact.made = report.track.front().time_s;
    if (is_prediction || report.track.size() > 1 || report.errors == TargetErrors{}) {
      contact.filter.reset();
    } else {
      if (!contact.filter) contact.filter.emplace(report.track.front(), report.errors);
      contact.filter->update(report.track.front(), report.errors);
      contact.target.track = {contact.filter->state()};
      contact.target.errors = contact.filter->errors();
    }
    targets.push_back(aged(contact.target, std::max(time - contact.observed, contact.interval)));
  }
  std::erase_if(contacts_, [&](const auto& entry) { return time - entry.second.heard > lost_after_; });
  for (const auto& [id, contact] : contacts_) {
    if (contact.heard < time)
      targets.push_back(
          aged(contact.target, std::max(time - contact.observed, contact.interval), time - contact.heard));
  }
  return targets;
}

}  // namespace searoom
