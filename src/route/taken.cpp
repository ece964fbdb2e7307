#include "route/taken.hpp"

namespace searoom {
namespace {

constexpr int bearings_round = 24;

Vec2 point_round(Vec2 centre, double radius, int step) {
  return centre + radius * direction(2 * pi * step / bearings_round);
}

}  // namespace

StillShips::StillShips(const Lookout& lookout, const Encounters& encounters, double time) : lookout_(lookout) {
  for (std::size_t i = 0; i < encounters.size(); ++i) {
    const Lookout::Ship& ship = lookout.ships()[i];
    const Fix fix = ship.prediction.at(time);
    if (time > ship.prediction.valid_until() || is_under_way(fix)) continue;
    Lying& lying = ships_.emplace_back(Lying{&ship, fix, {}});
    find_regions(
        Lookout::moment({.time = time, .position = {}, .velocity = {}}, ship, fix, encounters[i], reserve::full),
        lying.regions);
    lying.regions.push_back(
        {{-ship.half, ship.half}, ship.margins.least_gap + ship.margins.reserve + lookout.hull().radius()});
  }
}

std::vector<StillShips::Hull> StillShips::hulls() const {
  std::vector<Hull> hulls;
  for (const auto& [ship, fix, regions] : ships_) {
    const double kept = ship->margins.least_gap + ship->margins.reserve;
    hulls.push_back({ship->hull.placed(fix.position, fix.bow), kept,
                     std::max(kept, ship->profiles.inshore.hull_gap + 3 * gap_resolution)});
  }
  return hulls;
}

std::optional<std::int64_t> StillShips::on_goal(const Leg& leg) const {
  for (const auto& [ship, fix, regions] : ships_) {
    bool is_taken = false;
    if (leg.is_berth()) {
      const Fix berth{0, leg.to, direction(leg.heading.value_or(0)), {}};
      is_taken = lookout_.hull().gap(berth, *ship, fix, infinity) < ship->margins.least_gap;
    } else {
      const Vec2 end = to_body(leg.to - fix.position, fix.bow);
      const double inside = (ship->hull.contains(end) ? 1 : -1) * ship->hull.distance_to_outline(end);
      is_taken = inside + ship->margins.least_gap + ship->profiles.sea.own_half.y > leg.radius;
    }
    if (is_taken) return ship->id;
  }
  return std::nullopt;
}

std::optional<std::int64_t> StillShips::too_near(Vec2 point) const {
  for (const auto& [ship, fix, regions] : ships_) {
    const Vec2 place = to_body(point - fix.position, fix.bow);
    if (std::ranges::any_of(regions, [&](const Region& region) { return region.depth(place) > 0; })) return ship->id;
  }
  return std::nullopt;
}

double StillShips::clear_distance(Vec2 point) const {
  // With half the circle clear, she can reach it from any side and run on.
  constexpr double growth = 1.15;
  for (double radius = lookout_.hull().radius();; radius *= growth) {
    int clear = 0;
    for (int step = 0; step < bearings_round; ++step) clear += too_near(point_round(point, radius, step)) ? 0 : 1;
    if (2 * clear >= bearings_round) return radius;
  }
}

std::optional<Leg> StillShips::waiting_leg(const Leg& last, Vec2 from, const LandCheck& land) const {
  // In radii of own hull: she waits this much farther off than she must, and lies this far from land if she can.
  constexpr std::array standoffs{4.0, 8.0, 14.0, 24.0};
  constexpr double ample_room = 4;
  constexpr double least_room = 1.3;
  // A ship leaves within this angle of her heading, so a place there is worth this many radii more.
  constexpr double way_out = 40 * degree;
  constexpr double in_the_way = 20;
  const double radius = lookout_.hull().radius();
  const double nearest = clear_distance(last.to);
  const Shore& shore = land.shore();
  std::optional<Vec2> best;
  double least = infinity;
  for (const double standoff : standoffs) {
    for (int step = 0; step < bearings_round; ++step) {
      const Vec2 place = point_round(last.to, nearest + standoff * radius, step);
      const double room = shore.distance(place, ample_room * radius) / radius;
      const bool is_joined = !shore.is_crossed_by({place, from}) || !shore.is_crossed_by({place, last.to});
      if (room < least_room || !is_joined || too_near(place)) continue;
      const auto bars_way_out = [&](const Lying& lying) {
        return distance(lying.fix.position, last.to) < nearest &&
               std::abs(turn_between(lying.fix.bow, place - lying.fix.position)) < way_out;
      };
      const double price = (distance(from, place) + 2 * distance(place, last.to)) / radius +
                           square(ample_room - room) * ample_room +
                           (std::ranges::any_of(ships_, bars_way_out) ? in_the_way : 0);
      if (price >= least) continue;
      least = price;
      best = place;
    }
  }
  if (!best) return std::nullopt;
  return Leg{.from = from,
             .to = *best,
             .heading = bearing_of(last.to - *best),
             .speed = 0,
             .speed_limit = last.speed_limit,
             .is_last = true};
}

}  // namespace searoom
