#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <unordered_map>

namespace searoom {

/// The largest whole number not above x. std::floor is a library call on the oldest x86-64.
inline int floor_to_int(double x) {
  const int whole = static_cast<int>(x);
  return x < whole ? whole - 1 : whole;
}

/// An unbounded grid of default-constructed cells, stored in square blocks that are made when first touched.
template <class Cell>
class SparseGrid {
 public:
  /// The reference stays valid for the life of the grid.
  Cell& operator()(int x, int y) {
    const int block_x = x >> bits;
    const int block_y = y >> bits;
    const std::uint64_t key =
        (std::uint64_t{static_cast<std::uint32_t>(block_x)} << 32U) | static_cast<std::uint32_t>(block_y);
    Recent& recent = recent_[index(block_x, block_y)];
    if (recent.block == nullptr || recent.key != key) {
      auto& block = blocks_[key];
      if (!block) block = std::make_unique<Block>();
      recent = {key, block.get()};
    }
    return (*recent.block)[index(x, y)];
  }

 private:
  /// A block is 2^bits cells wide. Wider blocks need fewer look-ups, but hold more cells that are never used.
  static constexpr int bits = 4;
  static constexpr int side = 1 << bits;
  static constexpr std::size_t area = std::size_t{side} * side;
  using Block = std::array<Cell, area>;
  struct Recent {
    std::uint64_t key = 0;
    Block* block = nullptr;
  };

  static std::size_t index(int x, int y) {
    return static_cast<std::size_t>(((x & (side - 1)) << bits) | (y & (side - 1)));
  }

  std::unordered_map<std::uint64_t, std::unique_ptr<Block>> blocks_;
  std::array<Recent, area> recent_{};  ///< Blocks used lately, which saves most look-ups in `blocks_`.
};

}  // namespace searoom
