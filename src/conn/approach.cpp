#include "conn/approach.hpp"

#include <utility>

#include "model/particulars.hpp"

namespace searoom::conning {
namespace {

/// She stops this many lengths short of a berth that has land within as many.
constexpr double berth_offing_lengths = 3;
/// She is there within this many lengths, or the track error.
constexpr double approach_reach_lengths = 1;
/// She is ordered no more speed than would cover what is left in this many lags, so that she can lose her way in time.
constexpr double stopping_lags = 5;
/// The plan may begin to manoeuvre for the berth this many times as far off as she counts as there.
constexpr double manoeuvring_reaches = 5;

double distance_left(std::span<const Fix> path, const OwnMotion& own, const Vessel& vessel) {
  const double abreast = time_abreast(path, own, vessel);
  double left = 0;
  Vec2 from = own.position();
  for (const Fix& fix : path) {
    if (fix.time >= abreast) left += distance(std::exchange(from, fix.position), fix.position);
  }
  return left;
}

}  // namespace

Approach::Approach(const Goal& goal, const Shadow& shadow, double track_error) {
  if (goal.speed_mps != 0) return;
  const double length = length_of(shadow.vessel());
  const double offing = berth_offing_lengths * length + track_error;
  berth_ = goal.position_m;
  short_by_ = shadow.shore().distance(goal.position_m, offing) < offing ? offing : 0;
  reach_ = std::max(approach_reach_lengths * length, track_error);
}

void Approach::restrain(Aim& aim, std::span<const Fix> path, const OwnMotion& own, const Vessel& vessel) {
  if (!berth_) return;
  // A long route is planned a few legs at a time, and may pass its own end on the way.
  const bool leads_there = distance(path.back().position, *berth_) <= reach_;
  const double along = leads_there ? distance_left(path, own, vessel) - short_by_ : infinity;
  is_near_ = is_near_ || along < manoeuvring_reaches * reach_;
  const double left = is_near_ ? distance(own.position(), *berth_) - short_by_ : along;
  // Where the plan begins to manoeuvre for the berth, she has come as far as she can.
  has_ended_ = has_ended_ || (is_near_ && (aim.needs_hand || left < reach_));
  aim.speed = std::min(aim.speed, left / (stopping_lags * own.lag()));
  if (has_ended_) aim = {aim.course, 0};
}

}  // namespace searoom::conning
