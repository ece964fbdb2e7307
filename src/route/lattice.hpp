#pragma once

#include <optional>
#include <span>
#include <vector>

#include "route/generate.hpp"

namespace searoom {

/// A heading index and a speed level.
struct Gait {
  int heading = 0;
  int level = 0;

  friend bool operator==(Gait, Gait) = default;
};

/// A shape at one heading: an edge of the lattice, the same from every cell.
struct Primitive {
  Gait from;
  Gait to;
  Vec2 move;  ///< In the lattice's frame.
  double duration = 0;
  double cost = 0;
  double excess = 0;  ///< The cost beyond that of the same distance at the cheapest rate.
  std::size_t shape = 0;
  std::optional<Vec2> homing{};  ///< For a homing turn, the direction in which it ends.

  /// Whether it is a homing turn that, begun there, ends pointing at the origin.
  [[nodiscard]] bool homes_from(Vec2 start) const {
    constexpr double tangent_of_half_a_degree = 0.0088;
    const Vec2 end = start + move;
    return homing && std::abs(cross(*homing, end)) < -tangent_of_half_a_degree * dot(*homing, end);
  }
};

/// The primitives of one vessel on one grid, in the lattice's own frame.
class Lattice {
 public:
  Lattice(Grid grid, std::vector<Shape> shapes);
  Lattice(Lattice&&) = default;  // A copy would point into the original.

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const std::vector<Shape>& shapes() const { return shapes_; }
  [[nodiscard]] const std::vector<Primitive>& primitives() const { return primitives_; }
  [[nodiscard]] std::span<const Primitive> from(Gait gait) const {
    return {primitives_.data() + first_[index(gait)], primitives_.data() + first_[index(gait) + 1]};
  }
  [[nodiscard]] const std::vector<const Primitive*>& into(Gait gait) const { return into_[index(gait)]; }
  [[nodiscard]] std::size_t index(const Primitive& primitive) const {
    return static_cast<std::size_t>(&primitive - primitives_.data());
  }

  [[nodiscard]] std::size_t gaits() const { return first_.size() - 1; }
  [[nodiscard]] std::size_t index(Gait gait) const { return gait.level * grid_.headings() + gait.heading; }

  /// The lowest cost per metre of any primitive.
  [[nodiscard]] double cost_per_metre() const { return cost_per_metre_; }

  /// Rule 8(b): on the coarse grid each change of course or speed costs this much more, so that one large alteration is
  /// preferred to many small ones.
  [[nodiscard]] double alteration_cost() const {
    // An alteration must save the cost of sailing this many cells. A small boat's cells cost little, hence the floor.
    constexpr double cells = 8;
    constexpr double least = 60;
    return grid_.is_fine ? 0 : std::max(cells * grid_.cell * cost_per_metre_, least);
  }

  /// A lower bound on the excess that a primitive pays for each second that it loses against full speed.
  [[nodiscard]] double cost_per_delay() const { return cost_per_delay_; }

  /// For each gait, the least sum of excesses with which primitives lead from it to `heading` and `level`. Without a
  /// heading any will do, and without a level any but rest. Adding the cost of the distance gives a lower bound on the
  /// cost to go.
  [[nodiscard]] std::vector<double> least_excess(std::optional<int> heading, std::optional<int> level,
                                                 Meter& meter) const;

 private:
  Grid grid_;
  std::vector<Shape> shapes_;
  std::vector<Primitive> primitives_;  ///< Ordered by the gait they start in.
  std::vector<std::size_t> first_;     ///< For each gait, the index of its first primitive.
  std::vector<std::vector<const Primitive*>> into_;
  double cost_per_metre_ = infinity;
  double cost_per_delay_ = 1;
};

}  // namespace searoom
