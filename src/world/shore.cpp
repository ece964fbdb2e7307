#include "world/shore.hpp"

#include "geometry/require.hpp"

namespace searoom {
namespace {

bool encloses(const Polygon& ring, Vec2 point) {
  bool inside = false;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Vec2 a = ring[i];
    const Vec2 b = ring[i + 1 == ring.size() ? 0 : i + 1];
    if ((a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y)) inside = !inside;
  }
  return inside;
}

}  // namespace

Shore::Shore(Chart chart) : chart_(std::move(chart)) {
  for (const NoGoArea& area : chart_.areas) {
    const auto add = [&](const Polygon& ring) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        if (!is_finite(ring[i])) {
          throw InputError(fmt::format("chart.areas[{}] has the corner ({}, {}); expected finite numbers",
                                       area_bounds_.size(), ring[i].x, ring[i].y));
        }
        segments_.push_back({ring[i], ring[(i + 1) % ring.size()]});
      }
    };
    add(area.outline);
    for (const Polygon& hole : area.holes) add(hole);
    area_bounds_.push_back(bounds_of(area.outline));
  }
  if (empty()) return;
  nodes_.push_back({{}, 0, static_cast<std::uint32_t>(segments_.size())});
  for (std::size_t node = 0; node < nodes_.size(); ++node) split(node);
}

void Shore::split(std::size_t node) {
  const std::uint32_t first = nodes_[node].first;
  const std::uint32_t count = nodes_[node].count;
  const auto begin = segments_.begin() + first;
  Box box;
  std::for_each(begin, begin + count, [&](const Segment& segment) {
    box.include(segment.a);
    box.include(segment.b);
  });
  nodes_[node].box = box;
  constexpr std::uint32_t leaf_size = 4;  // Trades boxes to test against segments to test.
  if (count <= leaf_size) return;
  const Vec2 axis = box.size().x > box.size().y ? Vec2{1, 0} : Vec2{0, 1};
  std::nth_element(begin, begin + count / 2, begin + count,
                   [&](const Segment& s, const Segment& t) { return dot(s.a + s.b, axis) < dot(t.a + t.b, axis); });
  nodes_[node] = {box, static_cast<std::uint32_t>(nodes_.size()), 0};
  nodes_.push_back({{}, first, count / 2});
  nodes_.push_back({{}, first + count / 2, count - count / 2});
}

std::optional<AreaKind> Shore::kind_at(Vec2 point) const {
  for (std::size_t i = 0; i < chart_.areas.size(); ++i) {
    const NoGoArea& area = chart_.areas[i];
    if (area_bounds_[i].clamp(point) == point && encloses(area.outline, point) &&
        std::none_of(area.holes.begin(), area.holes.end(),
                     [&](const Polygon& hole) { return encloses(hole, point); })) {
      return area.kind;
    }
  }
  return std::nullopt;
}

bool Shore::is_crossed_by(const Segment& line) const {
  bool crossed = false;
  within(bounds_of(std::array{line.a, line.b}), [&](const Segment& side) { crossed = crossed || crosses(line, side); });
  return crossed;
}

double Shore::distance(Vec2 point, double cap) const {
  double least = square(cap);
  const auto may_be_nearer = [&](const Box& box) {
    const Vec2 offset = box.clamp(point) - point;
    return dot(offset, offset) < least;
  };
  walk(may_be_nearer, point, [&](const Segment& side) { least = std::min(least, squared_distance(side, point)); });
  return std::sqrt(least);
}

double Shore::distance(const Convex& shape, double cap) const {
  const Box box = bounds_of(shape);
  const Vec2 centre = box.centre();
  const double radius = norm(box.size()) / 2;
  double least = cap;
  walk([&](const Box& node) { return node.overlaps(box.grown(least)); }, centre,
       [&](const Segment& side) {
         if (squared_distance(side, centre) < square(radius + least)) {
           least = std::min(least, gap_between(shape, side).length);
         }
       });
  return least;
}

}  // namespace searoom
