#include "route/sides.hpp"

namespace searoom {
namespace {

/// In radii of own hull: her centre needs this much room to pass land, and would like this much.
constexpr double needed_room = 0.7;
constexpr double liked_room = 2;
/// Land is sounded abeam at no more than this many places along the line, and this many abeam of each.
constexpr int most_stations = 24;
constexpr int most_soundings = 400;

/// Those of the user's leg that runs this way and lies nearest.
CrossTrack limits_at(const Line& line, const Place& place) {
  constexpr double same_way = 45 * degree;
  CrossTrack limits;
  double least = infinity;
  Vec2 from = line.points.front().place.position;
  for (const Vertex& end : line.waypoints) {
    const double range = squared_distance({from, end.position}, place.position);
    if (range < least && std::abs(turn_between(direction(place.course), end.position - from)) < same_way) {
      least = range;
      limits = end.limits;
    }
    from = end.position;
  }
  return limits;
}

/// Where land reaches farthest from the line.
struct Passing {
  double along = 0;
  double aside = 0;  ///< To starboard positive.
};

/// None unless there is that much room within `limit` of the line, all along the stretch.
std::optional<Passing> passing_on(int side, double limit, double room, const Line& line, Interval along,
                                  const Shore& shore) {
  const int stations = std::clamp(static_cast<int>((along.most - along.least) / room), 1, most_stations);
  const double step = std::max(room / 4, std::isfinite(limit) ? limit / most_soundings : room);
  Passing farthest;
  for (int station = 0; station <= stations; ++station) {
    const double here = std::lerp(along.least, along.most, static_cast<double>(station) / stations);
    const Place place = line.at(here).place;
    const auto has_room = [&](double aside) {
      const Vec2 point = place.position + to_chart({0, aside}, direction(place.course));
      return !shore.is_land(point) && shore.distance(point, room) >= room;
    };
    int steps = 0;
    while (!has_room(side * steps * step)) {
      if (++steps * step > limit || steps > most_soundings) return std::nullopt;
    }
    if (steps * step >= std::abs(farthest.aside)) farthest = {here, side * steps * step};
  }
  return farthest;
}

}  // namespace

std::optional<Place> place_within_limits(const Line& line, Interval along, const LandCheck& land) {
  const CrossTrack limits = limits_at(line, line.at((along.least + along.most) / 2).place);
  if (limits.port_m == limits.starboard_m) return std::nullopt;
  const int wide = limits.port_m > limits.starboard_m ? -1 : 1;
  const auto [narrow_m, wide_m] = std::minmax(limits.port_m, limits.starboard_m);
  const auto passing = [&](int side, double limit, double radii) {
    return passing_on(side, limit, radii * land.hull().radius(), line, along, land.shore());
  };
  if (passing(-wide, narrow_m, liked_room)) return std::nullopt;
  std::optional<Passing> found = passing(wide, wide_m, liked_room);
  if (!found) found = passing(wide, wide_m, needed_room);
  // The search goes round the nearer end by itself.
  if (!found || !passing(-wide, 2 * std::abs(found->aside), liked_room)) return std::nullopt;
  const Place place = line.at(found->along).place;
  return Place{place.position + to_chart({0, found->aside}, direction(place.course)), place.course};
}

}  // namespace searoom
