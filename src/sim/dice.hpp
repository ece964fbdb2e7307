#pragma once

#include <cstdint>
#include <random>

#include "geometry/plane.hpp"

namespace searoom {

/// Seeded random numbers. The distributions are written out here, because those of standard libraries differ.
class Dice {
 public:
  /// Different streams of one seed are independent.
  Dice(std::uint64_t seed, std::uint64_t stream) {
    std::seed_seq words{seed, seed >> 32U, stream, stream >> 32U};
    engine_.seed(words);
  }

  double between(double least, double most) {
    // The top 53 bits fill a double's mantissa.
    return std::lerp(least, most, static_cast<double>(engine_() >> 11U) * 0x1p-53);
  }
  bool chance(double share) { return between(0, 1) < share; }
  int pick(int count) { return static_cast<int>(between(0, count)); }
  double sign() { return chance(0.5) ? 1 : -1; }
  Vec2 any_direction() { return direction(between(0, 2 * pi)); }

  /// A vector whose components are independent and normally distributed (the Box-Muller transform).
  Vec2 scatter(double deviation) {
    const double radius = std::sqrt(-2 * std::log(1 - between(0, 1)));
    return deviation * radius * any_direction();
  }
  double normal(double deviation) { return scatter(deviation).x; }

 private:
  std::mt19937_64 engine_;  // NOLINT(cert-msc32-c,cert-msc51-cpp): seeded above, and meant to repeat.
};

}  // namespace searoom
