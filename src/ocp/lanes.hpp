#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <numbers>

#include "geometry/inline.hpp"

namespace searoom::ocp {

/// Four numbers side by side in a vector register, or in two where registers are narrower.
struct alignas(32) Lanes {
  static constexpr std::size_t count = 4;
  using Register = double __attribute__((vector_size(32)));
  Register v;

  Lanes() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): formulas mix lanes and plain numbers.
  SEAROOM_INLINE Lanes(double x) : v(x - Register{}) {}
  SEAROOM_INLINE explicit Lanes(const Register& values) : v(values) {}
  // GCC makes default copies in two halves, and the processor stalls when it then reads the whole.
  // NOLINTBEGIN(modernize-use-equals-default, bugprone-unhandled-self-assignment)
  SEAROOM_INLINE Lanes(const Lanes& other) : v(other.v) {}
  SEAROOM_INLINE Lanes& operator=(const Lanes& other) {
    v = other.v;
    return *this;
  }
  // NOLINTEND(modernize-use-equals-default, bugprone-unhandled-self-assignment)

  SEAROOM_INLINE static Lanes load(const double* from) {
    Lanes result;
    std::memcpy(&result.v, from, sizeof(Register));
    return result;
  }
  SEAROOM_INLINE void store(double* to) const { std::memcpy(to, &v, sizeof(Register)); }
  [[nodiscard]] SEAROOM_INLINE double sum() const { return (v[0] + v[2]) + (v[1] + v[3]); }

  SEAROOM_INLINE friend Lanes operator+(const Lanes& a, const Lanes& b) { return Lanes(a.v + b.v); }
  SEAROOM_INLINE friend Lanes operator-(const Lanes& a, const Lanes& b) { return Lanes(a.v - b.v); }
  SEAROOM_INLINE friend Lanes operator*(const Lanes& a, const Lanes& b) { return Lanes(a.v * b.v); }
  SEAROOM_INLINE friend Lanes operator/(const Lanes& a, const Lanes& b) { return Lanes(a.v / b.v); }
  SEAROOM_INLINE friend Lanes operator-(const Lanes& a) { return Lanes(-a.v); }
  SEAROOM_INLINE void operator+=(const Lanes& other) { v += other.v; }
  SEAROOM_INLINE void operator-=(const Lanes& other) { v -= other.v; }
};

SEAROOM_INLINE Lanes sqrt(const Lanes& x) {
  return Lanes(Lanes::Register{std::sqrt(x.v[0]), std::sqrt(x.v[1]), std::sqrt(x.v[2]), std::sqrt(x.v[3])});
}

/// A short vector held in registers.
template <std::size_t Size>
using Block = std::array<Lanes, Size / Lanes::count>;

template <std::size_t Size>
SEAROOM_INLINE Block<Size> load(const std::array<double, Size>& row) {
  Block<Size> block;
  for (std::size_t b = 0; b < block.size(); ++b) block[b] = Lanes::load(&row[b * Lanes::count]);
  return block;
}

template <std::size_t Size>
SEAROOM_INLINE void store(const Block<Size>& block, std::array<double, Size>& row) {
  for (std::size_t b = 0; b < block.size(); ++b) block[b].store(&row[b * Lanes::count]);
}

template <std::size_t Size>
SEAROOM_INLINE void add_scaled(Block<Size>& sum, double factor, const std::array<double, Size>& row) {
  for (std::size_t b = 0; b < sum.size(); ++b) sum[b] += factor * Lanes::load(&row[b * Lanes::count]);
}

template <std::size_t Size>
SEAROOM_INLINE double dot(const std::array<double, Size>& a, const std::array<double, Size>& b) {
  Lanes sum = 0;
  for (std::size_t i = 0; i < Size; i += Lanes::count) sum += Lanes::load(&a[i]) * Lanes::load(&b[i]);
  return sum.sum();
}

struct SineCosine {
  Lanes sin;
  Lanes cos;
};

/// Both, accurate to about 1e-15 for angles of a few turns, without a branch.
SEAROOM_INLINE SineCosine sine_cosine(const Lanes& angle) {
  constexpr double turn = 2 * std::numbers::pi;
  constexpr double rounder = 6755399441055744.0;  // 1.5 * 2^52: adding it drops the fraction.
  const Lanes turns = (angle * (1 / turn) + rounder) - rounder;
  const Lanes quarter = 0.25 * (angle - turns * turn);
  const Lanes squared = quarter * quarter;
  // Taylor's series at a quarter of the angle, which is then doubled twice.
  constexpr auto inverse_factorial = [] {
    std::array<double, 18> values{1};
    for (std::size_t k = 1; k < values.size(); ++k) values[k] = values[k - 1] / static_cast<double>(k);
    return values;
  }();
  Lanes sin = inverse_factorial[17];
  Lanes cos = inverse_factorial[16];
#pragma GCC unroll 8
  for (std::size_t k = 16; k >= 2; k -= 2) {
    sin = inverse_factorial[k - 1] - squared * sin;
    cos = inverse_factorial[k - 2] - squared * cos;
  }
  sin = sin * quarter;
  const Lanes half_sin = 2 * sin * cos;
  const Lanes half_cos = 1 - 2 * sin * sin;
  return {2 * half_sin * half_cos, 1 - 2 * half_sin * half_sin};
}

// Sanitizer builds leave the AVX2 path out unless SEAROOM_SANITIZE_AVX2 is defined. It is slow to compile with them,
// and without it they test the baseline path, which no other build runs on a processor that has AVX2.
#if defined(__x86_64__) && (!defined(__SANITIZE_ADDRESS__) || defined(SEAROOM_SANITIZE_AVX2))
#define SEAROOM_MAY_HAVE_AVX2
template <class Work>
[[gnu::target("avx2,fma"), gnu::flatten]] auto run_with_avx2(const Work& work) {
  return work();
}
#endif

/// Runs `work` compiled for AVX2 if this processor has it, and for the baseline instruction set otherwise.
template <class Work>
auto run_vectorised(const Work& work) {
#ifdef SEAROOM_MAY_HAVE_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return run_with_avx2(work);
#endif
  return work();
}

}  // namespace searoom::ocp
