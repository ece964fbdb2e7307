#include "world/shore.hpp"

#include "geometry/require.hpp"
#include "world/zone_kinds.hpp"

namespace searoom {
namespace {

/// Whether the side crosses the ray that runs north from the point.
bool passes_north_of(const Segment& side, Vec2 point) {
  const auto [a, b] = side;
  return (a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y);
}

/// A ring's sides are taken in runs of this many, so that most of a long one can be skipped by their bounds.
constexpr std::size_t sides_in_run = 32;

/// Moves `runs` past those of the ring.
bool encloses(const Polygon& ring, Vec2 point, std::span<const Box>& runs) {
  bool inside = false;
  for (std::size_t first = 0; first < ring.size(); first += sides_in_run, runs = runs.subspan(1)) {
    if (point.y < runs.front().low.y || point.y > runs.front().high.y) continue;
    for (std::size_t i = first; i < std::min(first + sides_in_run, ring.size()); ++i) {
      if (passes_north_of({ring[i], ring[i + 1 == ring.size() ? 0 : i + 1]}, point)) inside = !inside;
    }
  }
  return inside;
}

}  // namespace

Shore::Shore(Chart chart) : chart_{std::move(chart.areas)} {
  for (const Zone& zone : chart.zones) {
    if (is_mark(zone.kind)) chart_.areas.push_back({zone.outline, {}, AreaKind::hazard, true});
  }
  for (const NoGoArea& area : chart_.areas) {
    const auto add = [&](const Polygon& ring) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        if (!is_finite(ring[i])) {
          throw InputError(fmt::format("chart.areas[{}] has the corner ({}, {}); expected finite numbers",
                                       area_bounds_.size(), ring[i].x, ring[i].y));
        }
        segments_.push_back({ring[i], ring[(i + 1) % ring.size()]});
        if (i % sides_in_run == 0) run_bounds_.emplace_back().include(ring[i]);
        run_bounds_.back().include(segments_.back().b);
      }
    };
    first_runs_.push_back(run_bounds_.size());
    add(area.outline);
    for (const Polygon& hole : area.holes) add(hole);
    area_bounds_.push_back(bounds_of(area.outline));
  }
  if (empty()) return;
  nodes_.push_back({{}, 0, static_cast<std::uint32_t>(segments_.size())});
  for (std::size_t node = 0; node < nodes_.size(); ++node) split(node);
  if (std::ranges::none_of(chart_.areas, &NoGoArea::is_mark)) return;
  Chart unmarked = chart_;
  std::erase_if(unmarked.areas, [](const NoGoArea& area) { return area.is_mark; });
  without_marks_ = std::make_shared<const Shore>(std::move(unmarked));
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
    if (area_bounds_[i].clamp(point) != point) continue;
    std::span<const Box> runs = std::span(run_bounds_).subspan(first_runs_[i]);
    bool is_inside = encloses(area.outline, point, runs);
    for (const Polygon& hole : area.holes) is_inside = is_inside && !encloses(hole, point, runs);
    if (is_inside) return area.kind;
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

std::optional<Segment> Shore::nearest(Vec2 point, double cap) const {
  std::optional<Segment> found;
  double least = square(cap);
  const auto may_be_nearer = [&](const Box& box) {
    const Vec2 offset = box.clamp(point) - point;
    return dot(offset, offset) < least;
  };
  walk(may_be_nearer, point, [&](const Segment& side) {
    const double gap = squared_distance(side, point);
    if (gap >= least) return;
    least = gap;
    found = side;
  });
  return found;
}

double Shore::run_from(Vec2 point, Vec2 way, double cap) const {
  double run = cap;
  const auto is_in_the_way = [&](const Box& box) {
    const Vec2 half = box.size() / 2;
    const double across = half.x * std::abs(way.y) + half.y * std::abs(way.x);
    return std::abs(cross(way, box.centre() - point)) <= across &&
           box.overlaps(bounds_of(std::array{point, point + run * way}));
  };
  walk(is_in_the_way, point, [&](const Segment& side) {
    if (crosses({point, point + run * way}, side))
      run = std::max(0.0, cross(side.a - point, side.b - side.a) / cross(way, side.b - side.a));
  });
  return run;
}

bool Shore::surrounds(Vec2 point) const {
  bool inside = false;
  within({point, {infinity, point.y}}, [&](const Segment& side) { inside = inside != passes_north_of(side, point); });
  return inside;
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
