#include "world/corridor.hpp"

namespace searoom {
namespace {

/// Shore this near to a cutting plane counts as cut off, so that rounding cannot make the same point cut twice.
constexpr double on_cutting_plane_m = 1e-6;

struct Obstacle {
  Segment piece;
  Gap gap;
};

/// Removes the part of the piece that the plane shuts out. False if nothing is left.
bool clip(const HalfPlane& plane, Segment& piece) {
  const double a = plane.room(piece.a) - on_cutting_plane_m;
  const double b = plane.room(piece.b) - on_cutting_plane_m;
  if (a <= 0 && b <= 0) return false;
  if (a < 0 || b < 0) (a < 0 ? piece.a : piece.b) = lerp(piece.a, piece.b, a / (a - b));
  return true;
}

}  // namespace

Corridor grow_corridor(const Shore& shore, const Convex& seed, double reach, std::size_t max_sides) {
  std::vector<Obstacle> obstacles;
  const Box box = bounds_of(seed);
  const Vec2 centre = box.centre();
  const double farthest = norm(box.size()) / 2 + reach;
  shore.within(box.grown(reach), [&](const Segment& piece) {
    if (squared_distance(piece, centre) > square(farthest)) return;
    const Gap gap = gap_between(seed, piece);
    if (gap.length < reach) obstacles.push_back({piece, gap});
  });

  Corridor corridor{{}, reach};
  while (!obstacles.empty()) {
    const auto nearer = [](const Obstacle& a, const Obstacle& b) { return a.gap.length < b.gap.length; };
    const Gap gap = std::min_element(obstacles.begin(), obstacles.end(), nearer)->gap;
    if (gap.length == 0 || corridor.sides.size() == max_sides) {
      corridor.reach = gap.length;
      break;
    }
    const Vec2 normal = (gap.to - gap.from) / gap.length;
    const HalfPlane plane{normal, dot(normal, gap.to)};
    corridor.sides.push_back({plane, gap.length});
    std::vector<Obstacle> left;
    for (Obstacle& obstacle : obstacles) {
      if (!clip(plane, obstacle.piece)) continue;
      if (plane.room(obstacle.gap.to) < on_cutting_plane_m) obstacle.gap = gap_between(seed, obstacle.piece);
      if (obstacle.gap.length < reach) left.push_back(obstacle);
    }
    obstacles = std::move(left);
  }
  return corridor;
}

}  // namespace searoom
