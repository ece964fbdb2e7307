#include "route/edging.hpp"

namespace searoom {
namespace {

/// She is over for this many of the longer ship's lengths before the meeting, so that the other sees in time what she
/// means to do. She takes this many of her own to get there.
constexpr double edged_lengths = 4;
constexpr double edging_lead_lengths = 5;
/// The same after it, in the order tried: at leisure, or as soon as the sterns are clear if a buoy lies ahead.
struct EdgingBack {
  double held_lengths;
  double tail_lengths;
};
constexpr std::array ways_back{EdgingBack{2, 5}, EdgingBack{0.5, 3}};
/// She moves over by less than her length, so that she still counts as being on her line.
constexpr double most_edging_lengths = 0.8;
/// In beams: her centre stays this far inside the fairway and off a closed area, and this far from land and buoys.
constexpr double inside_edge_beams = 1.2;
constexpr double off_obstacles_beams = 1.8;
/// Of the most that the fairway allows, she tries these shares in turn.
constexpr std::array edging_shares{1.0, 0.75, 0.5, 0.25};

/// The step at which the run meets the ship, if that is port to port and nearer than she would pass at sea.
std::optional<std::size_t> meeting_step(const Run& run, const Lookout::Ship& ship) {
  const auto offset_at = [&](const Fix& own) { return ship.prediction.at(own.time).position - own.position; };
  const auto own = std::ranges::min_element(run.fixes(), {}, [&](const Fix& fix) { return norm(offset_at(fix)); });
  const Fix other = ship.prediction.at(own->time);
  const bool meets = is_under_way(other) &&
                     dot(other.bow, own->bow) < -std::cos(RuleProfile::Risk::opposed_in_fairway) &&
                     cross(own->bow, offset_at(*own)) < 2 * ship.half.y &&
                     norm(offset_at(*own)) < ship.profiles.sea.ranges.full_passing;
  return meets ? std::optional(static_cast<std::size_t>(own - run.fixes().begin())) : std::nullopt;
}

/// Whether she can sail a step that far to starboard, at its speed.
bool has_room_beside(const Run::Step& step, double offset, const Surroundings& surroundings) {
  const ZoneMap& map = surroundings.zones.map();
  const double beam = surroundings.zones.profile().beam;
  const Vec2 bow = direction(step.place.course);
  const Vec2 place = step.place.position + offset * to_chart({0, 1}, bow);
  const double clear = off_obstacles_beams * beam;
  return surroundings.land.shore().distance(place, clear) >= clear &&
         map.closed().distance(place, clear) >= inside_edge_beams * beam &&
         !map.wrong_sides().bars().is_crossed_by({step.place.position, place}) &&
         surroundings.safe_speed.speed_near_land({0, place, bow, {}}) >= step.most_speed;
}

std::optional<Edging> edging_for(const Run& run, const Lookout::Ship& ship, const Surroundings& surroundings) {
  const std::optional<std::size_t> meeting = meeting_step(run, ship);
  if (!meeting) return std::nullopt;
  const ZoneProfile& profile = surroundings.zones.profile();
  const Run::Step& there = run.steps()[*meeting];
  const Spot spot = surroundings.zones.map().at(there.place.position);
  if (!spot.fairway || std::isfinite(there.cross_track)) return std::nullopt;
  const double to_edge = spot.fairway->facing(direction(there.place.course)).starboard;
  const double most = std::min(most_edging_lengths * profile.length, to_edge - inside_edge_beams * profile.beam);
  if (most <= 0) return std::nullopt;
  const double longer = std::max(profile.length, 2 * ship.half.x);
  for (const double share : edging_shares) {
    for (const EdgingBack& back : ways_back) {
      const Edging edging{there.sailed - edged_lengths * longer, there.sailed + back.held_lengths * longer,
                          edging_lead_lengths * profile.length, back.tail_lengths * profile.length, share * most};
      const auto is_safe = [&](const Run::Step& step) {
        const double offset = edging.offset_at(step.sailed);
        return offset == 0 || has_room_beside(step, offset, surroundings);
      };
      // The run must end on its line.
      if (edging.to + edging.tail <= run.steps().back().sailed && std::ranges::all_of(run.steps(), is_safe))
        return edging;
    }
  }
  return std::nullopt;
}

}  // namespace

void edge_over_for_meetings(Run& run, const Surroundings& surroundings) {
  for (const Lookout::Ship& ship : surroundings.lookout.ships()) {
    if (ship.follows != Follows::fairway) continue;
    if (const auto edging = edging_for(run, ship, surroundings)) run.edge_over(*edging);
  }
}

}  // namespace searoom
