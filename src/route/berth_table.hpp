#pragma once

#include <vector>

#include "geometry/sparse_grid.hpp"
#include "route/lattice.hpp"

namespace searoom {

/// The paper's heuristic look-up table (HLUT): the cost in an empty sea from every lattice state near the origin to
/// rest at the origin with heading 0. It is exact where the best way stays within the table, and never too high.
class BerthTable {
 public:
  /// Cells from the origin to the edge. The table's size, and the time to build it, grow with the square of this.
  static constexpr int radius = 100;

  BerthTable() = default;
  explicit BerthTable(std::vector<float> costs) : costs_(std::move(costs)) {}
  /// The table is of no use if the meter said to stop.
  static BerthTable build(const Lattice& lattice, const Progress& progress, Meter& meter);

  [[nodiscard]] static std::size_t size_for(const Lattice& lattice) { return lattice.gaits() * side * side; }
  [[nodiscard]] const std::vector<float>& costs() const { return costs_; }

  /// A lower bound on the cost from a position, given in cells. Outside the table the bound is 0.
  [[nodiscard]] double at(Vec2 cells, std::size_t gait) const {
    if (std::abs(cells.x) > radius || std::abs(cells.y) > radius || costs_.empty()) return 0;
    return costs_[index(floor_to_int(cells.x + 0.5), floor_to_int(cells.y + 0.5), gait)];
  }

 private:
  static constexpr std::size_t side = 2 * radius + 1;
  static std::size_t index(int x, int y, std::size_t gait) {
    return (gait * side + (x + radius)) * side + (y + radius);
  }

  std::vector<float> costs_;
};

}  // namespace searoom
