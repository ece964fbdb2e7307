#include "route/loose_corner.hpp"

namespace searoom {
namespace {

/// Among ships a corner is passed within this many lengths, as a waypoint at sea is, or within this much of her run.
constexpr double loose_lengths = 15;
constexpr double loose_run_s = 240;
/// A ship that is off her leg ends it within this many times that distance, so that she can go on parallel to it.
constexpr double parallel_factor = 1.3;
/// The radius takes at most this share of the corner's room, so that the leg ends on the right side of any land.
constexpr double loose_room_share = 0.5;

/// Whether she has a duty towards a ship, or would have if she steered straight for the end of the leg.
bool meets_ships(const Leg& leg, const TimedState& start, const Surroundings& surroundings) {
  const auto has_begun = [](const Encounter& one) {
    return one.meeting != Meeting::none || one.pending != Meeting::none;
  };
  if (std::ranges::any_of(surroundings.encounters, has_begun)) return true;
  const Vec2 from = start.state.position_m;
  const Vec2 bow = direction(bearing_of(leg.to - from));
  const Vec2 velocity = leg.speed_limit * bow;
  const std::array run{Fix{start.time_s, from, bow, velocity},
                       Fix{start.time_s + distance(from, leg.to) / leg.speed_limit, leg.to, bow, velocity}};
  Encounters encounters = surroundings.encounters;
  const Verdict verdict = surroundings.lookout.follow({run}, encounters, reserve::full, true);
  return verdict.contact || !verdict.is_lawful() || std::ranges::any_of(encounters, has_begun);
}

}  // namespace

std::optional<double> loose_radius(const Leg& leg, const TimedState& start, const Surroundings& surroundings) {
  const Vec2 from = start.state.position_m;
  const bool is_corner = leg.drawn != Drawn::as_given && !leg.waypoint && !leg.is_fine;
  if (!is_corner || surroundings.lookout.ships().empty() || distance(from, leg.to) <= leg.radius) return std::nullopt;
  double radius = parallel_factor * distance(from, closest_on({leg.from, leg.to}, from));
  if (meets_ships(leg, start, surroundings))
    radius = std::max({radius, loose_lengths * surroundings.zones.profile().length, loose_run_s * leg.speed_limit});
  const double room = surroundings.land.shore().without_marks().distance(leg.to, radius / loose_room_share);
  radius = loose_room_share * surroundings.zones.map().closed().distance(leg.to, room);
  return radius > leg.reach ? std::optional(radius) : std::nullopt;
}

}  // namespace searoom
