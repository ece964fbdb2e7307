#include "world/plot.hpp"

#include <fmt/core.h>

#include "searoom/error.hpp"

namespace searoom {
namespace {

/// A state that is stamped later than this after the cycle is a prediction, or the work of a faulty clock.
constexpr double clock_slack_s = 1;
/// For a ship that has been observed, a track that begins this far ahead is always the work of a faulty clock. Taken as
/// a prediction, it would move her back along her course by all that she sails in that time.
constexpr double longest_known_lead_s = 60;
/// A longer silence was a dropout, and says nothing of when the next report is due.
constexpr double longest_interval_s = 90;
/// A ship that has been lost for longer than this may have altered course unseen,
constexpr double brief_silence_s = 15;
/// by about this angle in radians.
constexpr double unseen_alteration = 0.2;

/// The time of the last state up to `time`; none if all are predictions.
std::optional<double> observed_at(const Target& target, double time) {
  const auto next = std::ranges::upper_bound(target.track, time, {}, &TargetState::time_s);
  return next == target.track.begin() ? std::nullopt : std::optional((next - 1)->time_s);
}

/// A track may reach further into the past than the last one did, if it has a state from the start of that one too.
bool is_in_order(const Target& report, double last_made) {
  return report.track.front().time_s >= last_made ||
         std::ranges::binary_search(report.track, last_made, {}, &TargetState::time_s);
}

}  // namespace

std::optional<double> made_at(const Target& report, double time) { return observed_at(report, time + clock_slack_s); }

void Plot::check_order(double time, const Target& report) const {
  const auto known = contacts_.find(report.id);
  if (known == contacts_.end()) return;
  const Contact& contact = known->second;
  if (!contact.made) return;
  // When all her reports have been dropped for that long, it is her last good one that is in doubt.
  const bool starts_anew = contact.named - contact.heard > lost_after_;
  const double first = report.track.front().time_s;
  if (!starts_anew && !is_in_order(report, *contact.made)) {
    throw InputError(
        fmt::format("track.time_s is {}; expected {} or later, the time of her last report", first, *contact.made));
  }
  if (first > time + longest_known_lead_s) {
    throw InputError(fmt::format("track.time_s is {}; expected {} or earlier, since she has been observed already",
                                 first, time + longest_known_lead_s));
  }
}

void Plot::Contact::take(double time, const Target& report) {
  target = report;
  heard = time;
  named = time;
  const std::optional<double> newest = observed_at(report, time);
  if (newest && observed && *newest > *observed) interval = std::min(*newest - *observed, longest_interval_s);
  observed = newest;
  const TargetState& first = report.track.front();
  if (first.time_s <= time) made = first.time_s;
  const bool is_prediction = first.time_s > time + clock_slack_s;
  if (is_prediction || report.track.size() > 1) {
    filter.reset();
    alteration.reset();
  } else {
    follow(first, report.errors);
  }
  usual_speed.add(time, norm(Prediction(target, std::nullopt).at(time).velocity));
}

void Plot::Contact::stop_swinging() {
  TargetState& last = target.track.back();
  if (target.track.size() > 1 || !only_swings(target.status, norm(last.velocity_mps))) return;
  last.velocity_mps = {};
  alteration.reset();
}

void Plot::Contact::follow(const TargetState& state, const TargetErrors& errors) {
  if (!alteration) alteration.emplace();
  if (errors == TargetErrors{}) {
    filter.reset();
    return alteration->observe(state, errors);
  }
  if (!filter) filter.emplace(state, errors);
  filter->update(state, errors);
  const bool is_believed = filter->state().time_s == state.time_s;
  if (is_believed) alteration->observe(state, errors);
  target.track = {alteration->caught_up(filter->state())};
  target.errors = filter->errors();
}

double Plot::kept_for(const Target& target) const {
  // A report does not tell its sender's class, and a caller who stops reporting a slow ship may know that she is gone.
  const bool is_slow = reports_seldom(target.status, norm(target.track.back().velocity_mps), false);
  return is_slow ? std::max(lost_after_, slow_lost_after_) : lost_after_;
}

OtherShip Plot::ship_of(const Contact& contact, double time) const {
  OtherShip ship(contact.target, prediction_limit_);
  const TargetState& last = contact.target.track.back();
  const Following following = zones_ != nullptr ? following_of(last, *zones_) : Following{};
  ship.follows = following.follows;
  if (contact.alteration) {
    const std::vector<TargetState> altering = contact.alteration->states_after(last);
    // In a fairway, a turn is mostly one with its bend. A lane has room for others, which show in her reports.
    const bool is_led = !following.turns.empty() && (following.follows == Follows::fairway || altering.empty());
    for (const TargetState& state : is_led ? following.turns : altering) {
      // A clock that reads absurdly high cannot tell the steps apart.
      if (state.time_s > ship.prediction.known_until()) ship.prediction.extend(state);
    }
  }
  ship.usual_speed = std::max(contact.usual_speed.most(), ship.prediction.top_speed());
  ship.is_lost = contact.heard < time;
  // A ship that lies still reports seldom, and is none the less where she was.
  const double speed = norm(last.velocity_mps);
  if (speed == 0 || ship.is_known_exactly() || !contact.observed) return ship;
  const double age = std::max(time - *contact.observed, contact.interval);
  ship.errors.position_m += age * (ship.errors.velocity_mps + steering_wander / 2 * speed);
  ship.errors.position_m += std::max(0.0, time - contact.heard - brief_silence_s) * unseen_alteration * speed;
  return ship;
}

std::vector<OtherShip> Plot::update(double time, std::span<const Target> reports,
                                    std::span<const DroppedReport> dropped) {
  std::vector<OtherShip> ships;
  ships.reserve(std::max(reports.size(), contacts_.size()));
  for (const Target& report : reports) {
    // If her clock was set back, nothing known of her past fits this report.
    const std::optional<double> made = contacts_[report.id].made;
    if (made && !is_in_order(report, *made)) contacts_.erase(report.id);
    Contact& contact = contacts_[report.id];
    contact.take(time, report);
    ships.push_back(ship_of(contact, time));
  }
  for (const DroppedReport& report : dropped) {
    if (const auto known = contacts_.find(report.id); known != contacts_.end()) known->second.named = time;
  }
  std::erase_if(contacts_,
                [&](const auto& entry) { return time - entry.second.named > kept_for(entry.second.target); });
  for (auto& [id, contact] : contacts_) {
    if (contact.heard >= time) continue;
    contact.stop_swinging();
    ships.push_back(ship_of(contact, time));
  }
  return ships;
}

}  // namespace searoom
