#include "conn/guidance.hpp"

#include "model/particulars.hpp"

namespace searoom::conning {
namespace {

/// A second of difference from her own time counts as far as she would sail in it at this share of full speed.
constexpr double clock_pull_share = 0.03;
/// She is looked for no farther ahead on the trajectory, so that a later part of a loop is not taken for this one.
constexpr double most_lead_s = 20;
/// She steers to be back on the line after this many lags, which damps her well, or lengths.
constexpr double closing_lags = 3.5;
constexpr double closing_lengths = 2;
constexpr double steepest_closing = 30 * degree;
/// Shares of full speed: below the first the model ship lies still, and at the second a boat has steerage way.
constexpr double still_share = 0.03;
constexpr double steerage_share = 0.3;
/// An autopilot cannot make her move farther off her heading than this.
constexpr double most_drift = 45 * degree;
/// Nor can it turn her at a smaller radius, in lengths. Without room, she is stopped this many lags before either.
constexpr double least_steered_radius_lengths = 0.8;
constexpr double handing_over_lags = 4;
/// Her speed is ordered a lag ahead, but at least this far, so that a start from rest has something to order.
constexpr double least_speed_lead_s = 3;

bool goes_ahead(const Fix& fix) { return dot(fix.velocity, fix.bow) > std::cos(most_drift) * norm(fix.velocity); }

/// Whether the trajectory does, between two times, what an autopilot cannot.
bool is_beyond_autopilot(std::span<const Fix> path, double from, double to, const Vessel& vessel) {
  const double length = length_of(vessel);
  for (std::size_t k = 1; k < path.size() && path[k].time <= to; ++k) {
    if (path[k].time < from || norm(path[k].velocity) <= still_share * vessel.max_speed_mps) continue;
    const double turn = std::abs(turn_between(path[k - 1].bow, path[k].bow));
    const double run = distance(path[k - 1].position, path[k].position);
    if (!goes_ahead(path[k]) || run < least_steered_radius_lengths * length * turn) return true;
  }
  return false;
}

}  // namespace

double time_abreast(std::span<const Fix> path, const OwnMotion& own, const Vessel& vessel) {
  const double pull = square(clock_pull_share * vessel.max_speed_mps);
  double best = path.front().time;
  double least = infinity;
  for (std::size_t k = 1; k < path.size() && path[k - 1].time < own.time() + most_lead_s; ++k) {
    const Fix& from = path[k - 1];
    const double span = path[k].time - from.time;
    if (span <= 0) continue;
    const Vec2 velocity = (path[k].position - from.position) / span;
    const Vec2 offset = own.position() - from.position;
    const double due = own.time() - from.time;
    const double along = std::clamp((dot(offset, velocity) + pull * due) / (dot(velocity, velocity) + pull), 0.0, span);
    const double misfit = square(norm(offset - along * velocity)) + pull * square(along - due);
    if (misfit >= least) continue;
    least = misfit;
    best = from.time + along;
  }
  return best;
}

Aim aim_along(std::span<const Fix> path, const OwnMotion& own, const Vessel& vessel, bool has_room) {
  const double abreast = time_abreast(path, own, vessel);
  std::size_t hint = 0;
  const auto after = [&](double seconds) { return Path{path}.at(std::min(abreast + seconds, path.back().time), hint); };
  const Fix here = after(0);
  const Fix ahead = after(own.lag());
  const Fix later = after(std::max(own.lag(), least_speed_lead_s));
  const double still = still_share * vessel.max_speed_mps;
  if (!has_room && is_beyond_autopilot(path, abreast, abreast + handing_over_lags * own.lag(), vessel))
    return {bearing_of(ahead.bow), 0, true};
  if (norm(later.velocity) > still && !goes_ahead(later)) {
    const double steerage = steerage_share * vessel.max_speed_mps;
    const auto under_way = std::ranges::find_if(path, [&](const Fix& fix) {
      return fix.time > later.time && goes_ahead(fix) && norm(fix.velocity) > steerage;
    });
    if (under_way != path.end()) return {bearing_of(under_way->bow), steerage};
    return {bearing_of(ahead.bow), 0, true};
  }
  if (norm(ahead.velocity) <= still || !goes_ahead(ahead)) return {bearing_of(ahead.bow), norm(later.velocity)};

  const Vec2 along = norm(here.velocity) > still && goes_ahead(here) ? here.velocity / norm(here.velocity) : here.bow;
  const double off = cross(along, own.position() - here.position);
  const double closing = std::max(closing_lags * own.lag() * own.speed(), closing_lengths * length_of(vessel));
  return {bearing_of(ahead.velocity) - std::clamp(std::atan2(off, closing), -steepest_closing, steepest_closing),
          norm(later.velocity)};
}

}  // namespace searoom::conning
