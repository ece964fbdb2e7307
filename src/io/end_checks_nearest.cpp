#include "io/end_checks_nearest.hpp"

#include <queue>

namespace searoom {
namespace {

/// A square of the plane that may hold a clear place.
struct SearchSquare {
  Vec2 centre;
  double half_side = 0;
  double least_distance = 0;  ///< Of any of its points from where the search began.

  bool operator>(const SearchSquare& other) const { return least_distance > other.least_distance; }
};

bool lies_clear(const Shore& shore, const Convex& hull, Vec2 place, std::optional<double> heading, double margin) {
  constexpr int any_heading_steps = 24;  // Every 15 degrees.
  for (int step = 0; step < (heading ? 1 : any_heading_steps); ++step) {
    const Vec2 bow = direction(heading.value_or(2 * pi * step / any_heading_steps));
    if (shore.distance(hull.placed(place, bow), 2 * margin) >= margin) return true;
  }
  return false;
}

}  // namespace

std::optional<Vec2> nearest_clear_place(const Shore& shore, const Convex& hull, Vec2 from,
                                        std::optional<double> heading, double margin) {
  // Squares are quartered down to this share of the room needed, or of their distance. The latter bounds the work.
  constexpr double finest_share_of_room = 0.05;
  constexpr double finest_share_of_distance = 0.01;
  // On any heading, the place itself must be this far from every outline.
  const double room = margin + (hull.contains({}) ? hull.distance_to_outline({}) : 0);
  std::priority_queue<SearchSquare, std::vector<SearchSquare>, std::greater<>> squares;
  squares.push({from, nearest_place_reach_m, 0});
  while (!squares.empty() && squares.top().least_distance < nearest_place_reach_m) {
    const SearchSquare next = squares.top();
    squares.pop();
    const double radius = 2 * cell_half_diagonal * next.half_side;
    const double gap = shore.distance(next.centre, room + radius);
    if (gap + radius < room) continue;
    const bool is_no_go = shore.is_land(next.centre);
    if (is_no_go && radius - gap < room) continue;
    if (next.half_side < std::max(finest_share_of_room * room, finest_share_of_distance * next.least_distance)) {
      if (!is_no_go && lies_clear(shore, hull, next.centre, heading, margin)) return next.centre;
      continue;
    }
    const double half = next.half_side / 2;
    for (const Vec2 corner : {Vec2{-1, -1}, Vec2{-1, 1}, Vec2{1, -1}, Vec2{1, 1}}) {
      const Vec2 centre = next.centre + half * corner;
      squares.push({centre, half, distance(Box{centre, centre}.grown(half).clamp(from), from)});
    }
  }
  return std::nullopt;
}

}  // namespace searoom
