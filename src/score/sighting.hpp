#pragma once

#include <span>
#include <vector>

#include "rules/cpa.hpp"
#include "score/standard.hpp"
#include "sim/scripted_ship.hpp"

namespace searoom::scoring {

inline bool makes_way(const Fix& ship) { return norm(ship.velocity) > standard::under_way_mps; }

/// Own ship and one other, second by second. An index counts own ship's fixes, and lies from `first()` up to `end()`.
class Sighting {
 public:
  Sighting(std::span<const Fix> own, const ScriptedShip& ship);

  /// Whether she is never there during the voyage.
  [[nodiscard]] bool empty() const { return other_.empty(); }
  [[nodiscard]] std::size_t first() const { return first_; }
  [[nodiscard]] std::size_t end() const { return first_ + other_.size(); }
  [[nodiscard]] const ScriptedShip& ship() const { return ship_; }

  [[nodiscard]] const Fix& own(std::size_t k) const { return own_[k]; }
  [[nodiscard]] const Fix& other(std::size_t k) const { return other_[k - first_]; }
  [[nodiscard]] Vec2 offset(std::size_t k) const { return other(k).position - own(k).position; }
  [[nodiscard]] double range(std::size_t k) const { return norm(offset(k)); }
  [[nodiscard]] Cpa cpa(std::size_t k) const { return cpa_of(own(k), other(k)); }
  [[nodiscard]] double bearing(std::size_t k) const { return turn_between(own(k).bow, offset(k)); }
  [[nodiscard]] double aspect(std::size_t k) const { return turn_between(other(k).bow, -offset(k)); }
  [[nodiscard]] bool both_make_way(std::size_t k) const { return makes_way(own(k)) && makes_way(other(k)); }

  /// The second, from this one on, in which the centres are nearest.
  [[nodiscard]] std::size_t nearest_from(std::size_t from) const;
  /// Whether she never makes way.
  [[nodiscard]] bool lies_still() const;
  /// Whether her status gives her the right of way under Rule 18.
  [[nodiscard]] bool is_hampered() const;

 private:
  std::span<const Fix> own_;
  const ScriptedShip& ship_;
  std::vector<Fix> other_;
  std::size_t first_ = 0;
};

}  // namespace searoom::scoring
