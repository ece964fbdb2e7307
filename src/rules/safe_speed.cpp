#include "rules/safe_speed.hpp"

#include "model/trajectory.hpp"

namespace searoom {
namespace {

/// Cells of the grid in a ship's length. It only has to tell where an exact look is needed, and the room abeam.
constexpr double cells_per_length = 12;
/// The water abeam is sounded in strides of at least this many lengths. One that crosses the shore is then seen to pass
/// within half a stride of it.
constexpr double stride_lengths = 0.25;
/// A path is judged at least this often in each length sailed.
constexpr double looks_per_length = 12;
/// The lattice's slow speed is this share of what a plan may make at the berth, so that it has room to settle.
constexpr double berthing_share = 0.93;
/// The optimiser may move a fix into the last length, so before it the speed is bounded by a ramp. In this share of
/// that length the ramp gains the berthing speed, which is steeper than a ship brakes.
constexpr double approach_steepness = 0.5;
/// To read the room from the grid, and to measure it exactly.
constexpr Work rough_room_work = 70;
constexpr Work exact_room_work = 700;

}  // namespace

SafeSpeed::SafeSpeed(const std::optional<SpeedProfile>& profile, const Room& room) : profile_(profile), room_(room) {
  if (!profile || room.shore() == nullptr) return;
  const double range = profile->length * (profile->most_offing / profile->abeam_share + 1);
  constexpr std::size_t most_bytes = 1'000'000;  // Its cells are coarse, and a harbour takes a fifth of this.
  error_ = field_.emplace(*room.shore(), profile->length / cells_per_length, range, most_bytes).error();
}

std::optional<double> SafeSpeed::berthing_speed() const {
  return profile_ ? std::optional(berthing_share * profile_->berth_speed.with(reserve::full)) : std::nullopt;
}

double SafeSpeed::widest_offing() const {
  if (!profile_) return 0;
  return profile_->growth.with(reserve::full) *
         std::min(profile_->lead * profile_->full_speed, profile_->most_offing * profile_->length);
}

double SafeSpeed::rough_room(Vec2 point) const {
  work_ += rough_room_work;
  return field_ ? field_->at(point) : infinity;
}

double SafeSpeed::offing_cap(const SpeedProfile& profile, const Fix& fix, double enough) const {
  const double stride = stride_lengths * profile.length;
  const double ashore = stride / 2 + error_;
  const double wanted = std::min(enough, profile.most_offing * profile.length) / profile.abeam_share;
  const double here = rough_room(fix.position);
  double most = here;
  for (const double side : {1, -1}) {
    const Vec2 abeam = side * Vec2{-fix.bow.y, fix.bow.x};
    double there = here;
    for (double out = 0; most < wanted && out < profile.abeam_lengths * profile.length;) {
      // Nearer than this there is neither the shore nor more room than has been seen.
      out += std::max(stride, std::min(there - ashore, most - there));
      there = rough_room(fix.position + out * abeam);
      if (there < ashore) break;
      most = std::max(most, there);
    }
  }
  return std::min(profile.most_offing * profile.length, profile.abeam_share * (most + error_));
}

double SafeSpeed::planned_cap(const SpeedProfile& profile, const Fix& fix, double enough) const {
  constexpr double usual_crab = 10 * degree;  // A third of a knot across her course, at two knots.
  double cap = offing_cap(profile, fix, enough);
  for (const double side : {1, -1}) {
    if (!may_crab_ || cap >= std::min(enough, profile.most_offing * profile.length)) break;
    Fix crabbing = fix;
    crabbing.bow = to_chart(fix.bow, direction(side * usual_crab));
    cap = std::max(cap, offing_cap(profile, crabbing, enough));
  }
  return cap;
}

double SafeSpeed::excess_near_land(const SpeedProfile& profile, const Fix& fix, double least_room,
                                   double reserve) const {
  const double growth = profile.growth.with(reserve);
  const double speed = norm(fix.velocity);
  const double most = profile.most_offing * profile.length;
  const double run = profile.lead * speed;
  if (speed == 0 || least_room >= growth * std::min(run, most)) return 0;
  const double cap = reserve > reserve::none ? planned_cap(profile, fix, run) : offing_cap(profile, fix, run);
  const double needed = growth * std::min(run, cap);
  const double in_channel = speed > profile.steerage ? growth * std::min(profile.channel_lead * speed, most) : 0;
  const double wanted = std::max(needed, in_channel);
  if (least_room >= wanted) return 0;
  work_ += exact_room_work;
  const double room = room_.at(fix.position, wanted);
  // In a channel, being just above steerage speed is a small excess however near the land is.
  const double too_fast = room < in_channel ? std::min(1 - room / in_channel, speed / profile.steerage - 1) : 0;
  return std::max(1 - room / needed, too_fast);
}

double SafeSpeed::excess_at_berth(const SpeedProfile& profile, const Fix& fix, double reserve) const {
  if (!berth_ || distance(fix.position, *berth_) > profile.berth_lengths.with(reserve) * profile.length) return 0;
  return std::max(0.0, norm(fix.velocity) / profile.berth_speed.with(reserve) - 1);
}

template <class Visit>
void SafeSpeed::look_along(const Path& path, double reserve, const Visit& visit) const {
  if (!profile_ || (!field_ && !berth_)) return;
  const SpeedProfile& profile = *profile_;
  const double widest = widest_offing();
  double least_room = -infinity;  // A lower bound at the fix before.
  for (std::size_t k = 1; k < path.size(); ++k) {
    const Fix before = path[k - 1];
    const Fix after = path[k];
    const double length = distance(before.position, after.position);
    least_room -= length;
    const bool is_offshore = least_room >= widest;
    if (is_offshore && (!berth_ || distance(after.position, *berth_) > 2 * profile.length + length)) continue;
    const int looks = std::max(1, static_cast<int>(std::ceil(looks_per_length * length / profile.length)));
    const double seconds = (after.time - before.time) / looks;
    for (int look = 1; look <= looks; ++look) {
      const Fix fix = look == looks ? after : interpolate(before, after, before.time + look * seconds);
      least_room = rough_room(fix.position) - error_;
      visit(fix, seconds, excess_near_land(profile, fix, least_room, reserve) + excess_at_berth(profile, fix, reserve));
    }
  }
}

double SafeSpeed::penalty(const Path& path, double reserve) const {
  double sum = 0;
  look_along(path, reserve, [&](const Fix& /*fix*/, double seconds, double excess) { sum += seconds * excess; });
  return profile_ ? profile_->penalty * sum : 0;
}

double SafeSpeed::avoidable_penalty(const Trajectory& trajectory) const {
  constexpr double slowing_lengths = 2;  // At full speed.
  if (!profile_) return 0;
  const std::vector<Fix> fixes = fixes_of(trajectory);
  const double slowed = fixes.front().time + slowing_lengths * profile_->length / profile_->full_speed;
  return penalty({{std::ranges::lower_bound(fixes, slowed, {}, &Fix::time), fixes.end()}}, reserve::none);
}

std::optional<Breach> SafeSpeed::worst_breach(const Path& path) const {
  Breach worst{.rule = "Rule 6", .excess = {0, "%"}};
  look_along(path, reserve::none, [&](const Fix& fix, double /*seconds*/, double excess) {
    if (100 * excess <= worst.excess.amount) return;
    worst.time = fix.time;
    worst.excess.amount = 100 * excess;
  });
  return worst.excess.amount > 0 ? std::optional(worst) : std::nullopt;
}

double SafeSpeed::speed_near_land(const Fix& pose) const {
  if (!profile_ || !field_) return infinity;
  const SpeedProfile& profile = *profile_;
  const double most = profile.most_offing * profile.length;
  const double growth = profile.growth.with(reserve::doubled);
  const double room = room_.at(pose.position, 2 * growth * most) / growth;
  if (room >= most) return infinity;
  const double in_channel = std::max(profile.steerage / growth, room / profile.channel_lead);
  return room >= offing_cap(profile, pose, infinity) ? in_channel : std::min(in_channel, room / profile.lead);
}

SafeSpeed::Bounds SafeSpeed::bounds_near(const Fix& fix, std::span<const Fix> neighbours) const {
  Bounds bounds;
  if (!profile_) return bounds;
  const SpeedProfile& profile = *profile_;
  if (berth_) {
    const double last_length = profile.berth_lengths.with(reserve::full) * profile.length;
    const double slow = profile.berth_speed.with(reserve::full);
    const double lead = approach_steepness * last_length / slow;
    const double range = distance(fix.position, *berth_);
    if (range < last_length) {
      bounds.speed = slow;
    } else if (range < last_length + lead * profile.full_speed + 2 * profile.length) {
      bounds.approach = {*berth_, {last_length - lead * slow, lead}};
    }
  }
  // The optimiser seldom moves a fix sideways by more than a length.
  if (rough_room(fix.position) > widest_offing() + profile.length) return bounds;

  // Each offing is the lesser of a run and a distance. Keeping either is enough, so the one that is less now is chosen.
  const double growth = profile.growth.with(reserve::full);
  const double speed = norm(fix.velocity);
  const double run = profile.lead * speed;
  double cap = planned_cap(profile, fix, infinity);
  for (const Fix& near : neighbours) cap = std::max(cap, offing_cap(profile, near, infinity));
  bounds.offings.push_back(run <= cap ? Offing{.lead = growth * profile.lead} : Offing{.distance = growth * cap});

  const double most = profile.most_offing * profile.length;
  if (run <= cap || cap >= std::min(most, profile.channel_lead * profile.full_speed)) return bounds;
  const double channel_run = profile.channel_lead * speed;
  if (speed <= profile.steerage && room_.at(fix.position, growth * most) < growth * std::min(channel_run, most)) {
    bounds.speed = std::min(bounds.speed, profile.steerage);
  } else {
    bounds.offings.push_back(channel_run <= most ? Offing{.lead = growth * profile.channel_lead}
                                                 : Offing{.distance = growth * most});
  }
  return bounds;
}

}  // namespace searoom
