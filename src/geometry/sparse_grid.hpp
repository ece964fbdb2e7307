#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <list>
#include <memory>
#include <unordered_map>

namespace searoom {

/// The largest whole number not above x. std::floor is a library call on the oldest x86-64.
inline int floor_to_int(double x) {
  const int whole = static_cast<int>(x);
  return x < whole ? whole - 1 : whole;
}

/// The same for the index of a fine cell far from the origin, which an int cannot hold.
inline std::int64_t floor_to_long(double x) {
  const auto whole = static_cast<std::int64_t>(x);
  return x < static_cast<double>(whole) ? whole - 1 : whole;
}

/// An unbounded grid of default-constructed cells, stored in square blocks that are made when first touched. It keeps
/// the blocks in order of use, so that an owner who can compute cells again may drop those used least recently.
template <class Cell>
class SparseGrid {
 public:
  /// A block is 2^bits cells wide. Wider blocks need fewer look-ups, but hold more cells that are never used.
  static constexpr int bits = 4;
  static constexpr int side = 1 << bits;
  static constexpr std::size_t area = std::size_t{side} * side;
  using Block = std::array<Cell, area>;

  /// The reference stays valid until its block is dropped.
  Cell& operator()(int x, int y) {
    const int block_x = x >> bits;
    const int block_y = y >> bits;
    const std::uint64_t key =
        (std::uint64_t{static_cast<std::uint32_t>(block_x)} << 32U) | static_cast<std::uint32_t>(block_y);
    Recent& recent = recent_[index(block_x, block_y)];
    if (recent.block == nullptr || recent.key != key) recent = {key, use(key)};
    return (*recent.block)[index(x, y)];
  }

  [[nodiscard]] std::size_t block_count() const { return blocks_.size(); }

  /// To keep look-ups quick, a block that is used again and again moves up in the order only the first time. After this
  /// call each moves up once more, so the order is as fine as the calls are frequent.
  void note_next_uses() { recent_.fill({}); }

  /// Takes out the block that was used least recently. There must be one.
  std::unique_ptr<Block> drop_least_used() {
    note_next_uses();  // Leaves no pointer to the block in `recent_`.
    auto dropped = blocks_.extract(order_.back());
    order_.pop_back();
    return std::move(dropped.mapped().block);
  }

 private:
  using Order = std::list<std::uint64_t>;
  struct Stored {
    std::unique_ptr<Block> block;
    Order::iterator place;
  };
  struct Recent {
    std::uint64_t key = 0;
    Block* block = nullptr;
  };

  static std::size_t index(int x, int y) {
    return static_cast<std::size_t>(((x & (side - 1)) << bits) | (y & (side - 1)));
  }

  /// Finds or makes the block, and puts it first in the order. Not inlined, so that the usual look-up stays small.
  [[gnu::noinline]] Block* use(std::uint64_t key) {
    Stored& stored = blocks_[key];
    if (stored.block) {
      order_.splice(order_.begin(), order_, stored.place);
    } else {
      stored = {std::make_unique<Block>(), order_.insert(order_.begin(), key)};
    }
    return stored.block.get();
  }

  std::unordered_map<std::uint64_t, Stored> blocks_;
  Order order_;                        ///< The keys of the blocks, with the last used first.
  std::array<Recent, area> recent_{};  ///< Blocks used lately, which saves most look-ups in `blocks_`.
};

}  // namespace searoom
