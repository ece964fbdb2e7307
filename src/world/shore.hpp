#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "geometry/convex.hpp"
#include "searoom/chart.hpp"

namespace searoom {

/// The outlines of a chart's no-go areas, in a tree of bounding boxes for exact queries.
class Shore {
 public:
  /// The chart's lateral marks count as hazards. Throws InputError for a corner that is not finite.
  explicit Shore(Chart chart);

  /// The same but for buoys and beacons. It is what the room is measured from.
  [[nodiscard]] const Shore& without_marks() const { return without_marks_ ? *without_marks_ : *this; }

  [[nodiscard]] bool empty() const { return segments_.empty(); }
  [[nodiscard]] Box bounds() const { return empty() ? Box{} : nodes_[0].box; }

  /// The kind of the first area that holds the point; none in open water.
  [[nodiscard]] std::optional<AreaKind> kind_at(Vec2 point) const;
  [[nodiscard]] bool is_land(Vec2 point) const { return kind_at(point).has_value(); }
  [[nodiscard]] bool is_crossed_by(const Segment& line) const;
  /// The distance to the nearest outline, from either side of it; `cap` if none is nearer.
  [[nodiscard]] double distance(Vec2 point, double cap) const;
  /// The same for a shape: 0 if an outline crosses it or lies inside it.
  [[nodiscard]] double distance(const Convex& shape, double cap) const;

  /// The nearest piece of outline, if any is within `cap`.
  [[nodiscard]] std::optional<Segment> nearest(Vec2 point, double cap) const;
  /// How far it is from a point to the first outline along a unit vector, up to `cap`.
  [[nodiscard]] double run_from(Vec2 point, Vec2 way, double cap) const;
  /// The same as is_land() if no two areas overlap, and much quicker if they have many corners.
  [[nodiscard]] bool surrounds(Vec2 point) const;

  /// Calls visit(segment) for every piece of outline in the box, and perhaps for some near it.
  template <class Visit>
  void within(const Box& box, const Visit& visit) const {
    walk([&](const Box& node) { return node.overlaps(box); }, box.low, visit);
  }

 private:
  struct Node {
    Box box;
    std::uint32_t first = 0;  ///< A leaf's first segment, or the first of two children.
    std::uint32_t count = 0;  ///< The segments that it holds itself. Only leaves hold any.

    [[nodiscard]] bool is_leaf() const { return count > 0; }
  };

  /// Each level halves the segments, whose number fits 32 bits, so a walk never has this many nodes waiting.
  static constexpr std::size_t stack_size = 64;

  /// Sets a node's box and, if it has many segments, shares them between two new children.
  void split(std::size_t node);

  /// Depth first through the boxes that are wanted, the child nearer to `focus` first.
  template <class Wanted, class Visit>
  void walk(const Wanted& wanted, Vec2 focus, const Visit& visit) const {
    if (empty()) return;
    std::array<std::uint32_t, stack_size> stack;
    stack[0] = 0;
    for (std::size_t depth = 1; depth > 0;) {
      const Node& node = nodes_[stack[--depth]];
      if (!wanted(node.box)) continue;
      for (std::uint32_t i = 0; i < node.count; ++i) visit(segments_[node.first + i]);
      if (node.is_leaf()) continue;
      const auto gap = [&](std::uint32_t child) {
        const Vec2 offset = nodes_[child].box.clamp(focus) - focus;
        return dot(offset, offset);
      };
      const std::uint32_t far = gap(node.first) < gap(node.first + 1) ? 1 : 0;
      stack[depth++] = node.first + far;
      stack[depth++] = node.first + 1 - far;
    }
  }

  Chart chart_;
  std::vector<Box> run_bounds_;          ///< Of runs of sides, ring after ring.
  std::vector<std::size_t> first_runs_;  ///< Of each area.
  std::vector<Box> area_bounds_;
  std::vector<Segment> segments_;
  std::vector<Node> nodes_;
  std::shared_ptr<const Shore> without_marks_;  ///< Null if there are no marks.
};

}  // namespace searoom
