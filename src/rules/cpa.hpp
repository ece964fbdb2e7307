#pragma once

#include <optional>

#include "geometry/fix.hpp"

namespace searoom {

/// Relative speeds below this count as none.
inline constexpr double same_velocity = 1e-3;

/// The closest point of approach if both ships keep their velocities over ground.
struct Cpa {
  double time = 0;  ///< Negative once past; 0 for ships with the same velocity.
  Vec2 miss;        ///< From own ship to the other at that time.

  [[nodiscard]] bool is_within(double limit) const { return dot(miss, miss) < limit * limit; }
};

inline Cpa cpa_of(const Fix& own, const Fix& other) {
  const Vec2 offset = other.position - own.position;
  const Vec2 closing = own.velocity - other.velocity;
  const double pace = dot(closing, closing);
  const double time = pace > square(same_velocity) ? dot(offset, closing) / pace : 0;
  return {time, offset - time * closing};
}

/// t_crit: how long until the ships are `limit` apart. 0 if they are closer already; none if they never will be.
inline std::optional<double> time_to_distance(const Fix& own, const Fix& other, double limit) {
  if (distance(own.position, other.position) <= limit) return 0;
  const Cpa cpa = cpa_of(own, other);
  if (cpa.time <= 0 || !cpa.is_within(limit)) return std::nullopt;
  return cpa.time - std::sqrt(square(limit) - dot(cpa.miss, cpa.miss)) / distance(own.velocity, other.velocity);
}

}  // namespace searoom
