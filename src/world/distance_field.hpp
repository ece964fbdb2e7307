#pragma once

#include <memory>

#include "geometry/sparse_grid.hpp"
#include "world/shore.hpp"

namespace searoom {

/// The distance to the shore on a grid: the cost map. Tiles are computed when first asked for, and store their cells
/// only if land is within `range`.
class DistanceField {
 public:
  /// Keeps a reference to the shore.
  DistanceField(const Shore& shore, double cell, double range) : shore_(shore), cell_(cell), range_(range) {}

  /// Never more than error() above the true distance. Within the range, never more than error() below it either.
  double at(Vec2 point) {
    const int x = floor_to_int(point.x * per_metre_);
    const int y = floor_to_int(point.y * per_metre_);
    const Tile& tile = tile_at(x >> bits, y >> bits);
    return tile.cells ? (*tile.cells)[((x & (side - 1)) << bits) | (y & (side - 1))] : tile.least;
  }

  [[nodiscard]] double error() const { return cell_half_diagonal * cell_; }

 private:
  /// A tile is 2^bits cells wide. Wider tiles need fewer searches of the shore, but compute more cells in vain.
  static constexpr int bits = 4;
  static constexpr int side = 1 << bits;
  using Cells = std::array<float, std::size_t{side} * side>;

  struct Tile {
    std::unique_ptr<Cells> cells;
    float least = 0;  ///< A lower bound on the distance, for the whole tile.
    bool is_known = false;
  };

  const Tile& tile_at(int x, int y) {
    Tile& tile = tiles_(x, y);
    if (!tile.is_known) fill(tile, x, y);
    return tile;
  }
  void fill(Tile& tile, int x, int y) const;

  const Shore& shore_;
  double cell_;
  double range_;
  double per_metre_ = 1 / cell_;
  SparseGrid<Tile> tiles_;
};

}  // namespace searoom
