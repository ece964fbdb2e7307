#pragma once

#include <cstdint>
#include <vector>

namespace searoom {

/// Folds one more value into a hash (the finaliser of SplitMix64).
inline std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) + 0x9e3779b97f4a7c15U;
  hash = (hash ^ (hash >> 30U)) * 0xbf58476d1ce4e5b9U;
  hash = (hash ^ (hash >> 27U)) * 0x94d049bb133111ebU;
  return hash ^ (hash >> 31U);
}

/// A table from well-mixed hashes to small values, with open addressing. The search spends much of its time here, and
/// std::unordered_map is several times slower.
template <class Value>
class HashTable {
 public:
  [[nodiscard]] const Value* find(std::uint64_t hash) const {
    const Slot& slot = slots_[place(key_for(hash))];
    return slot.is_used() ? &slot.value : nullptr;
  }

  void set(std::uint64_t hash, const Value& value) {
    // Kept about half empty, so that probes stay short.
    if (2 * size_ > slots_.size()) grow();
    Slot& slot = slots_[place(key_for(hash))];
    size_ += slot.is_used() ? 0 : 1;
    slot = {key_for(hash), value};
  }

  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  struct Slot {
    std::uint64_t key = 0;
    Value value{};

    [[nodiscard]] bool is_used() const { return key != 0; }
  };

  /// A power of two, since place() masks with the size.
  static constexpr std::size_t first_size = 1024;

  /// The lowest bit of a key marks its slot as used, which saves a flag in every slot.
  static std::uint64_t key_for(std::uint64_t hash) { return hash | 1U; }

  [[nodiscard]] std::size_t place(std::uint64_t key) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t index = (key >> 1U) & mask;
    while (slots_[index].is_used() && slots_[index].key != key) index = (index + 1) & mask;
    return index;
  }

  void grow() {
    std::vector<Slot> old(2 * slots_.size());
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (slot.is_used()) slots_[place(slot.key)] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(first_size);
  std::size_t size_ = 0;
};

}  // namespace searoom
