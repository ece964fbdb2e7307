#include "sim/taken_log.hpp"

#include "model/dynamics.hpp"
#include "model/particulars.hpp"

namespace searoom {
namespace {

/// She has come to a place within this many times the distance that was planned, plus as many lengths. The planner may
/// smooth its way past, and does not stop on the very spot.
constexpr double come_within = 2;
/// Below this share of her top speed she is waiting, and no longer on her way.
constexpr double waiting_share_of_speed = 0.05;

}  // namespace

TakenLog::TakenLog(const Goal& goal, const Vessel& vessel)
    : goal_(goal), length_(length_of(vessel)), waiting_speed_(waiting_share_of_speed * vessel.max_speed_mps) {}

void TakenLog::note(const TimedState& own, std::span<const TakenPlace> places) {
  for (Watched& watched : watched_) watched.is_reported = false;
  for (const TakenPlace& place : places) {
    auto same = std::find_if(watched_.begin(), watched_.end(), [&](const Watched& one) {
      return one.place.waypoint == place.waypoint && one.place.target == place.target;
    });
    if (same == watched_.end()) same = watched_.insert(same, {place});
    same->place = place;
    same->is_reported = true;
  }
  std::vector<Watched> still;
  for (Watched& watched : watched_) {
    if (follow(watched, own)) {
      still.push_back(watched);
    } else if (watched.record) {
      records_.push_back(*watched.record);
    }
  }
  watched_ = std::move(still);
}

bool TakenLog::follow(Watched& watched, const TimedState& own) const {
  auto& [place, record, is_reported] = watched;
  const bool is_goal = place.waypoint >= goal_.via.size();
  const double off = distance(own.state.position_m, is_goal ? goal_.position_m : goal_.via[place.waypoint].position_m);
  const bool has_come = is_reported && off <= come_within * (place.distance_m + length_);
  const TakenRecord now{place.waypoint, place.target, off, own.time_s, own.time_s};
  if (is_goal) {
    if (!record && has_come && speed_of(own.state) < waiting_speed_) record = now;
    if (record) record->to_s = own.time_s;
    return is_reported;
  }
  // The planner may be done with a waypoint before she is nearest to it.
  const bool is_closing = record ? off < record->distance_m : has_come;
  if (is_closing) record = now;
  return is_reported || is_closing;
}

std::vector<TakenRecord> TakenLog::records() const {
  std::vector<TakenRecord> all = records_;
  for (const Watched& watched : watched_) {
    if (watched.record) all.push_back(*watched.record);
  }
  std::stable_sort(all.begin(), all.end(), [](const auto& a, const auto& b) { return a.from_s < b.from_s; });
  return all;
}

}  // namespace searoom
