#include "world/distance_field.hpp"

namespace searoom {
namespace {

/// The work of computing a tile, as measured in nanoseconds: finding the nearest shore,
constexpr std::size_t work_per_tile = 700;
/// making its cells,
constexpr std::size_t work_per_tile_with_cells = 300;
/// finding a piece of the shore near it, and measuring from that piece to every cell.
constexpr std::size_t work_per_piece_found = 20;
constexpr std::size_t work_per_piece_measured = 550;

/// The order of use is brought up to date after this many new tiles. That costs one slower look-up for each block in
/// use, which is little beside computing the tiles.
constexpr std::size_t tiles_between_notes = 256;

}  // namespace

const DistanceField::Tile& DistanceField::add_tile(int x, int y) {
  if (++tiles_added_ % tiles_between_notes == 0) tiles_.note_next_uses();
  make_room();  // It may drop any block, so the tile is looked up only afterwards.
  Tile& tile = tiles_(x, y);
  fill(tile, x, y);
  return tile;
}

void DistanceField::make_room() {
  // It runs before each new tile, so it never has more than a few blocks to drop.
  while (bytes() > most_bytes_) {
    const auto block = tiles_.drop_least_used();
    for (const Tile& tile : *block) tiles_with_cells_ -= tile.cells ? 1 : 0;
  }
}

void DistanceField::fill(Tile& tile, int x, int y) {
  const double size = side * cell_;
  const Vec2 centre{(x + 0.5) * size, (y + 0.5) * size};
  const double half_diagonal = cell_half_diagonal * size;
  // Far beyond the range, one reading still lets a check skip many poses. The limit bounds the search of the shore.
  constexpr double farthest_in_ranges = 50;
  const double nearest = shore_.distance(centre, farthest_in_ranges * range_);
  work_ += work_per_tile;
  tile.is_known = true;
  tile.least = static_cast<float>(nearest - half_diagonal);
  if (tile.least > range_) return;

  tile.cells = std::make_unique<Cells>();
  ++tiles_with_cells_;
  work_ += work_per_tile_with_cells;
  Cells& cells = *tile.cells;
  cells.fill(std::numeric_limits<float>::infinity());
  const double reach = nearest + 2 * half_diagonal;
  shore_.within(Box{centre, centre}.grown(reach), [&](const Segment& piece) {
    work_ += work_per_piece_found;
    if (squared_distance(piece, centre) > square(reach)) return;
    work_ += work_per_piece_measured;
    // In single precision about the tile's centre, so that the loop runs in vector registers.
    const Vec2 origin = closest_on(piece, centre);
    const double length = distance(piece.a, piece.b);
    const Vec2 axis = length > 0 ? (piece.b - piece.a) / length : Vec2{1, 0};
    const Vec2 corner = to_body(centre - origin - Vec2{(size - cell_) / 2, (size - cell_) / 2}, axis);
    const auto narrow = [](double value) { return static_cast<float>(value); };
    const float from = narrow(dot(piece.a - origin, axis)), to = narrow(dot(piece.b - origin, axis));
    const float along_0 = narrow(corner.x), across_0 = narrow(corner.y);
    const float cos = narrow(axis.x * cell_), sin = narrow(axis.y * cell_);
    for (int i = 0; i < side * side; ++i) {
      const auto north = static_cast<float>(i >> bits), east = static_cast<float>(i & (side - 1));
      const float along = along_0 + north * cos + east * sin;
      const float across = across_0 + east * cos - north * sin;
      const float beyond = along - std::min(std::max(along, from), to);
      cells[i] = std::min(cells[i], beyond * beyond + across * across);
    }
  });
  for (float& value : cells) value = std::sqrt(value);
}

}  // namespace searoom
