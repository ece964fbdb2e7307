#include "conn/shadow.hpp"

#include "conn/guidance.hpp"
#include "conn/held_speed.hpp"
#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "pilot/inputs.hpp"
#include "world/clearance.hpp"

namespace searoom::conning {
namespace {

/// The boat has strayed if she is this many lengths off, which is about what plans keep beyond a passing distance. Far
/// from ships she may be off by this share of the range, up to her run in so many lags: the model may turn more
/// tightly than she can, and a new plan would only do so again.
constexpr double straying_lengths = 0.25;
constexpr double straying_range_share = 0.04;
constexpr double straying_lags = 2.5;
/// She is never allowed more than this share of her distance from land.
constexpr double straying_gap_share = 0.4;
/// While a search runs the model ship cannot wait for her, so she may be this many times as far ahead or astern.
constexpr double straying_along_factor = 3;
/// She has also strayed if her speed differs by this share of full speed, after this many lags in which to
/// answer the last plan.
constexpr double straying_speed_share = 0.3;
constexpr double answering_lags = 1.5;
/// The model ship does not wait for less than this share of the least tolerance, which is mostly noise.
constexpr double ignored_share = 0.2;
/// Land farther off than this many lengths does not affect her steering.
constexpr double heeded_land_lengths = 4;
/// The model ship begins no tighter turn than one with a radius of this many lengths.
constexpr double tightest_turn_lengths = 2;

Options options_for(Options options, const Vessel& vessel, const ConnOptions& steering) {
  validate(vessel);
  validate(options, vessel);
  options.own_errors = {};
  options.clearance.hull_gap_m += steering.track_error_m;
  options.clearance.safe_distance_m =
      std::max(clearance_for(options, vessel).safe_distance, 2 * steering.track_error_m);
  // The improvement trades speed against all else.
  if (steering.steer_only) options.improve.enabled = false;
  return options;
}

}  // namespace

double range_of_nearest(std::span<const Target> targets, const OwnMotion& own) {
  double nearest = infinity;
  for (const Target& ship : targets) {
    if (ship.track.empty()) continue;
    const TargetState& report = ship.track.front();
    const Vec2 place = report.position_m + (own.time() - report.time_s) * report.velocity_mps;
    nearest = std::min(nearest, distance(place, own.position()) - ship.length_m / 2);
  }
  return nearest;
}

Shadow::Shadow(Vessel vessel, Chart chart, Options options, const ConnOptions& steering,
               std::shared_ptr<PrimitiveStore> store, Progress progress)
    : vessel_(std::move(vessel)),
      steering_(steering),
      navigator_(vessel_, std::move(chart), options_for(std::move(options), vessel_, steering), std::move(store),
                 std::move(progress)) {
  // Nothing tells how soon she can slow down, while her steering is learnt.
  navigator_.set_habit({.prefers_helm = true});
}

void Shadow::set_goal(Goal goal) {
  if (!steering_.steer_only) return navigator_.set_goal(std::move(goal));
  validate(goal, vessel_);
  const std::optional<double> first = goal.via.empty() ? goal.speed_limit_mps : goal.via.front().speed_limit_mps;
  goal.speed_limit_mps.reset();
  for (Waypoint& waypoint : goal.via) waypoint.speed_limit_mps.reset();
  navigator_.set_goal(std::move(goal));
  // Until she has been seen, this is the best guess of which primitives to prepare.
  if (!held_speed_) hold_speed(first.value_or(vessel_.max_speed_mps));
}

void Shadow::hold_speed(double speed) {
  const double held = held_speed_for(speed, held_speed_, vessel_);
  if (held == held_speed_) return;
  held_speed_ = held;
  navigator_.set_habit({.prefers_helm = true, .held = held});
  plan_.is_searching = false;
}

double Shadow::land_gap(const OwnMotion& own) const {
  const LandCheck& land = navigator_.land();
  const double heeded = std::max(heeded_land_lengths * length_of(vessel_), widest_tolerance(own) / straying_gap_share);
  return land.shore().distance(land.hull().placed(own.position(), direction(own.course())), heeded);
}

double Shadow::usual_tolerance() const {
  return std::max(steering_.track_error_m, straying_lengths * length_of(vessel_));
}

double Shadow::widest_tolerance(const OwnMotion& own) const {
  return std::max(usual_tolerance(), straying_lags * own.lag() * own.speed());
}

double Shadow::tolerance(const OwnMotion& own, std::span<const Target> targets) const {
  const double by_ships =
      std::clamp(straying_range_share * range_of_nearest(targets, own), usual_tolerance(), widest_tolerance(own));
  return std::min(by_ships, std::max(steering_.track_error_m / 2, straying_gap_share * land_gap(own)));
}

bool Shadow::has_strayed(const OwnMotion& own, const State& model, double tolerance) const {
  const Vec2 off = to_body(own.position() - model.position_m, direction(model.heading_rad));
  if (norm({off.x / (plan_.is_searching ? straying_along_factor : 1), off.y}) > tolerance) return true;
  return own.time() > placed_at_ + answering_lags * own.lag() &&
         std::abs(held_speed_.value_or(own.speed()) - speed_of(model)) > straying_speed_share * vessel_.max_speed_mps;
}

State Shadow::keep_abreast(const OwnMotion& own, double tolerance) {
  const State due = state_at(vessel_, plan_.reference, own.time());
  const double abreast = time_abreast(path_, own, vessel_);
  const State beside = state_at(vessel_, plan_.reference, abreast);
  const double ignored = ignored_share * std::min(tolerance, usual_tolerance());
  const bool waits = !plan_.is_searching && distance(due.position_m, beside.position_m) > ignored;
  if (has_strayed(own, waits ? beside : due, tolerance)) return take_place(own);
  if (waits) navigator_.delay(own.time() - abreast);
  return waits ? beside : due;
}

State Shadow::take_place(const OwnMotion& own) {
  placed_at_ = own.time();
  navigator_.expect_jump();
  const double speed = held_speed_.value_or(std::min(own.speed(), vessel_.max_speed_mps));
  State state = steady_state(vessel_, own.position(), own.course(), speed);
  const double fastest_turn = speed / (tightest_turn_lengths * length_of(vessel_));
  state.yaw_rate_radps = std::clamp(own.turn_rate(), -fastest_turn, fastest_turn);
  return state;
}

void Shadow::step(const OwnMotion& own, std::span<const Target> targets, std::optional<Planner::Deadline> deadline) {
  if (steering_.steer_only) hold_speed(own.usual_speed());
  plan_ = navigator_.step(own.time(), path_.empty() ? take_place(own) : keep_abreast(own, tolerance(own, targets)),
                          targets, deadline);
  path_ = fixes_of(plan_.reference);
}

}  // namespace searoom::conning
