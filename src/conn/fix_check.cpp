#include "conn/fix_check.hpp"

#include "geometry/plane.hpp"

namespace searoom::conning {
namespace {

/// Some receivers round their positions to a hundredth of a minute, which is 18 m.
constexpr double frozen_run_m = 20;
constexpr double least_frozen_s = 3;
/// A fix has jumped if it is farther than this from the reckoned place, plus this share of the run.
constexpr double jump_m = 40;
constexpr double jump_run_share = 0.7;
/// Between fixes that are far apart she may have gained this much speed.
constexpr double unseen_speed_mps = 2;
constexpr double believed_after_s = 10;
constexpr double jump_told_s = 30;
/// An order stays good for this long without a fix.
constexpr double blind_after_s = 5;

bool follows_on(const Observation& before, const Observation& now) {
  const double elapsed = now.time_s - before.time_s;
  const Vec2 reckoned = before.position_m + elapsed * lerp(before.velocity_mps, now.velocity_mps, 0.5);
  const double speed = std::max(norm(before.velocity_mps), norm(now.velocity_mps));
  return distance(now.position_m, reckoned) < jump_m + (jump_run_share * speed + unseen_speed_mps) * elapsed;
}

}  // namespace

bool FixCheck::accepts(const Observation& fix) {
  if (!heard_ || heard_->position_m != fix.position_m) moved_at_ = fix.time_s;
  heard_ = fix;
  const double stood = fix.time_s - moved_at_;
  is_frozen_ = stood >= least_frozen_s && stood * norm(fix.velocity_mps) > frozen_run_m;
  if (is_frozen_) return false;
  if (used_ && !follows_on(*used_, fix)) {
    jumped_at_ = fix.time_s;
    rival_ = {rival_ && follows_on(rival_->newest, fix) ? rival_->since : fix.time_s, fix};
    if (fix.time_s < rival_->since + believed_after_s) return false;
  }
  rival_.reset();
  used_ = fix;
  return true;
}

std::optional<AlertKind> FixCheck::fault() const {
  if (is_frozen_) return AlertKind::fix_frozen;
  const bool has_jumped = heard_ && jumped_at_ && heard_->time_s < *jumped_at_ + jump_told_s;
  return has_jumped ? std::optional(AlertKind::fix_jumped) : std::nullopt;
}

bool FixCheck::is_blind() const {
  return !used_ || !heard_ || is_frozen_ || heard_->time_s > used_->time_s + blind_after_s;
}

}  // namespace searoom::conning
