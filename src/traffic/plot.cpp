#include "traffic/plot.hpp"

#include <fmt/core.h>

#include "searoom/error.hpp"

namespace searoom {
namespace {

/// The time of the last state up to `time`; minus infinity if all are predictions.
double observed_at(const Target& target, double time) {
  const auto next = std::ranges::upper_bound(target.track, time, {}, &TargetState::time_s);
  return next == target.track.begin() ? -infinity : (next - 1)->time_s;
}

Target aged(Target target, double observed, double time) {
  const double age = std::isfinite(observed) ? time - observed : 0;
  target.errors.position_m += age * target.errors.velocity_mps;
  return target;
}

}  // namespace

void Plot::check_order(double time, std::span<const Target> reports) const {
  for (const Target& report : reports) {
    const auto known = contacts_.find(report.id);
    if (known == contacts_.end() || report.track.back().time_s >= known->second.observed) continue;
    throw InputError(fmt::format("target {}: track.time_s is {}; expected {} or later, the time of her last report",
                                 report.id, observed_at(report, time), known->second.observed));
  }
}

std::vector<Target> Plot::update(double time, std::span<const Target> reports) {
  std::erase_if(contacts_, [&](const auto& entry) { return time - entry.second.heard > lost_after_; });
  std::vector<Target> targets;
  for (const Target& report : reports) {
    Contact& contact = contacts_[report.id];
    contact.target = report;
    contact.heard = time;
    contact.observed = observed_at(report, time);
    if (report.track.size() > 1 || report.errors == TargetErrors{}) {
      contact.filter.reset();
    } else {
      if (!contact.filter) contact.filter.emplace(report.track.front(), report.errors);
      contact.filter->update(report.track.front(), report.errors);
      contact.target.track = {contact.filter->state()};
      contact.target.errors = contact.filter->errors();
    }
    targets.push_back(aged(contact.target, contact.observed, time));
  }
  for (const auto& [id, contact] : contacts_) {
    if (contact.heard < time) targets.push_back(aged(contact.target, contact.observed, time));
  }
  return targets;
}

}  // namespace searoom
