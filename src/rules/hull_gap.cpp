#include "rules/hull_gap.hpp"

#include "model/particulars.hpp"

namespace searoom {
namespace {

/// The distance from a box about the origin to the bounding box of another, which is placed in the first one's frame.
double box_gap(const Box& box, const Box& other, Vec2 position, Vec2 bow) {
  const Vec2 half = other.size() / 2;
  const Vec2 centre = position + to_chart(other.low + half, bow);
  const Vec2 extent{half.x * std::abs(bow.x) + half.y * std::abs(bow.y),
                    half.x * std::abs(bow.y) + half.y * std::abs(bow.x)};
  return distance(Box{box.low - extent, box.high + extent}.clamp(centre), centre);
}

}  // namespace

OwnHull::OwnHull(const Vessel& vessel)
    : outline_(hull_of(vessel)),
      box_(bounds_of(outline_)),
      radius_(outline_.radius()),
      top_speed_(vessel.max_speed_mps) {}

double OwnHull::gap(const Fix& own, const OtherShip& ship, const Fix& other, double exact_below) const {
  const Vec2 offset = other.position - own.position;
  const Vec2 relative_bow = to_body(other.bow, own.bow);
  const Box hers{-ship.half, ship.half};
  const double bound = std::max(box_gap(box_, hers, to_body(offset, own.bow), relative_bow),
                                box_gap(hers, box_, to_body(-offset, other.bow), {relative_bow.x, -relative_bow.y}));
  if (bound >= exact_below) return bound;
  return gap_between(outline_, ship.hull.placed(to_body(offset, own.bow), relative_bow)).length;
}

double OwnHull::intrusion(const Path& path, const OtherShip& ship, double from, double least_gap) const {
  const double step = 2 * gap_resolution / closing_speed(ship);
  double least = least_gap;
  std::size_t hint = 0;
  for (double time = from; time <= path.end_time() && least > 0;) {
    const double now = gap(path.at(time, hint), ship, ship.prediction.at(time), least_gap + 1);
    if (now > least_gap) break;
    least = std::min(least, now);
    time += step;
  }
  return least_gap - least;
}

}  // namespace searoom
