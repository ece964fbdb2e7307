#pragma once

#include <memory>

#include "geometry/sparse_grid.hpp"
#include "world/shore.hpp"

namespace searoom {

/// The distance to the shore on a grid: the cost map. Tiles are computed when first asked for, and store their cells
/// only if land is within `range`. When they fill the memory allowed, those used least recently are dropped. That
/// changes no reading, since a tile is computed again to the same values.
class DistanceField {
 public:
  /// Twice what a whole voyage into a harbour needs, so that no search has to compute a tile twice.
  static constexpr std::size_t default_most_bytes = 4'000'000;

  /// Keeps a reference to the shore.
  DistanceField(const Shore& shore, double cell, double range, std::size_t most_bytes = default_most_bytes)
      : shore_(shore), cell_(cell), range_(range), most_bytes_(most_bytes) {}

  /// Never more than error() above the true distance. Within the range, never more than error() below it either.
  double at(Vec2 point) {
    const std::int64_t x = floor_to_long(point.x * per_metre_);
    const std::int64_t y = floor_to_long(point.y * per_metre_);
    // The index of a tile fits an int at any valid position, down to cells of 2 mm.
    const Tile& tile = tile_at(static_cast<int>(x >> bits), static_cast<int>(y >> bits));
    return tile.cells ? (*tile.cells)[((x & (side - 1)) << bits) | (y & (side - 1))] : tile.least;
  }

  [[nodiscard]] double error() const { return cell_half_diagonal * cell_; }

  /// The effort spent on computing tiles so far, in units of about a nanosecond. It is counted and not timed, so the
  /// same readings always give the same figure.
  [[nodiscard]] std::size_t work() const { return work_; }

  /// The memory that the tiles take. It exceeds `most_bytes` by no more than the newest tile and its block, 5 kB.
  [[nodiscard]] std::size_t bytes() const {
    return tiles_.block_count() * sizeof(SparseGrid<Tile>::Block) + tiles_with_cells_ * sizeof(Cells);
  }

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
    const Tile& tile = tiles_(x, y);
    return tile.is_known ? tile : add_tile(x, y);
  }
  const Tile& add_tile(int x, int y);
  void make_room();
  void fill(Tile& tile, int x, int y);

  const Shore& shore_;
  double cell_;
  double range_;
  std::size_t most_bytes_;
  double per_metre_ = 1 / cell_;
  SparseGrid<Tile> tiles_;
  std::size_t tiles_added_ = 0;       ///< So far, with those that were dropped.
  std::size_t tiles_with_cells_ = 0;  ///< At present.
  std::size_t work_ = 0;
};

}  // namespace searoom
