#include "rules/hull_gap.hpp"

#include "model/particulars.hpp"
#include "rules/region.hpp"

namespace searoom {
namespace {

/// A point, and a box that it enters when two boxes meet.
struct Apart {
  Vec2 centre;
  Box touching;

  [[nodiscard]] double gap() const { return distance(touching.clamp(centre), centre); }
  [[nodiscard]] double depth() const { return Region{touching}.depth(centre); }
};

/// A box about the origin, and the bounding box of another, which is placed in the first one's frame.
Apart boxes_apart(const Box& box, const Box& other, Vec2 position, Vec2 bow) {
  const Vec2 half = other.size() / 2;
  const Vec2 centre = position + to_chart(other.low + half, bow);
  const Vec2 extent{half.x * std::abs(bow.x) + half.y * std::abs(bow.y),
                    half.x * std::abs(bow.y) + half.y * std::abs(bow.x)};
  return {centre, {box.low - extent, box.high + extent}};
}

/// The boxes round both hulls, seen in the frame of each.
std::array<Apart, 2> hulls_as_boxes(const Box& own_box, const Fix& own, const OtherShip& ship, const Fix& other) {
  const Vec2 offset = other.position - own.position;
  const Vec2 relative_bow = to_body(other.bow, own.bow);
  const Box hers{-ship.half, ship.half};
  return {boxes_apart(own_box, hers, to_body(offset, own.bow), relative_bow),
          boxes_apart(hers, own_box, to_body(-offset, other.bow), {relative_bow.x, -relative_bow.y})};
}

}  // namespace

OwnHull::OwnHull(const Vessel& vessel)
    : outline_(hull_of(vessel)),
      box_(bounds_of(outline_)),
      radius_(outline_.radius()),
      top_speed_(vessel.max_speed_mps) {}

double OwnHull::gap(const Fix& own, const OtherShip& ship, const Fix& other, double exact_below) const {
  const auto [from_own, from_her] = hulls_as_boxes(box_, own, ship, other);
  const double bound = std::max(from_own.gap(), from_her.gap());
  if (bound >= exact_below) return bound;
  const Convex hers = ship.hull.placed(to_body(other.position - own.position, own.bow), to_body(other.bow, own.bow));
  return gap_between(outline_, hers).length;
}

double OwnHull::overlap(const Fix& own, const OtherShip& ship, const Fix& other) const {
  const auto [from_own, from_her] = hulls_as_boxes(box_, own, ship, other);
  return std::max(0.0, std::min(from_own.depth(), from_her.depth()));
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
