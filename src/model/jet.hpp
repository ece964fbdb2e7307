#pragma once

#include <bit>
#include <cstdint>
#include <utility>

#include "model/scalar.hpp"

// Forward automatic differentiation to second order. A jet's type records which derivatives can be other than zero,
// and only those are stored and computed, which makes it about as fast as derivatives written by hand. No library in
// Debian (Ceres, CppAD, ADOL-C, Sacado, Eigen's AutoDiff) has such sparsity at compile time over vector registers.

namespace searoom::jet {

/// Variables are numbered from 1 to this. The 36 parts of a jet in 7 variables fit the bits of a Pattern.
inline constexpr int max_variables = 7;

/// Part (i, k), with i >= k, is the derivative by variables i and k, where 0 stands for no variable: (0, 0) is the
/// value and (i, 0) a first derivative. This is its place in a lower triangle that is stored row by row.
template <class Index>
constexpr Index place(Index i, Index k) {
  return i * (i + 1) / 2 + k;
}

/// One bit for each part that a jet has, at its place.
using Pattern = std::uint64_t;

constexpr Pattern bit(int i, int k) { return Pattern{1} << place(i, k); }
constexpr bool has(Pattern pattern, int i, int k) { return (pattern & bit(i, k)) != 0; }

/// The parts of either factor, and the second derivatives that their first derivatives make together.
constexpr Pattern product_pattern(Pattern a, Pattern b) {
  Pattern result = a | b;
  for (int i = 1; i <= max_variables; ++i) {
    for (int k = 1; k <= i; ++k) {
      if ((has(a, i, 0) && has(b, k, 0)) || (has(a, k, 0) && has(b, i, 0))) result |= bit(i, k);
    }
  }
  return result;
}

/// The (i, k) of a pattern's nth part.
constexpr std::pair<int, int> nth_part(Pattern pattern, std::size_t n) {
  for (; n > 0; --n) pattern &= pattern - 1;
  int i = 0;
  while (place(i + 1, 0) <= std::countr_zero(pattern)) ++i;
  return {i, std::countr_zero(pattern) - place(i, 0)};
}

/// Names part (I, K) to a lambda.
template <int I, int K>
struct Part {};

/// A part that a jet does not have. Arithmetic with it compiles to nothing.
struct Zero {
  // clang-format off
  friend constexpr Zero operator+(Zero, Zero) { return {}; }
  friend constexpr Zero operator*(Zero, Zero) { return {}; }
  template <class T> SEAROOM_INLINE friend T operator+(const T& a, Zero) { return a; }
  template <class T> SEAROOM_INLINE friend T operator+(Zero, const T& b) { return b; }
  template <class T> SEAROOM_INLINE friend T operator-(const T& a, Zero) { return a; }
  template <class T> SEAROOM_INLINE friend T operator-(Zero, const T& b) { return -b; }
  template <class T> SEAROOM_INLINE friend Zero operator*(const T&, Zero) { return {}; }
  template <class T> SEAROOM_INLINE friend Zero operator*(Zero, const T&) { return {}; }
  // clang-format on
};

/// A value with its first and second derivatives.
template <class Number, Pattern P>
struct Jet {
  static constexpr std::size_t size = std::popcount(P);
  Number parts[size];  // NOLINT(modernize-avoid-c-arrays): inlining std::array's accessors slows the build.

  template <int I, int K = 0>
  [[nodiscard]] SEAROOM_INLINE auto part() const {
    if constexpr (has(P, I, K)) {
      constexpr int index = std::popcount(P & (bit(I, K) - 1));
      return parts[index];
    } else {
      return Zero{};
    }
  }
  [[nodiscard]] SEAROOM_INLINE const Number& value() const { return parts[0]; }
};

template <Pattern P, std::size_t N>
using NthPart = Part<nth_part(P, N).first, nth_part(P, N).second>;

/// The jet whose parts are rule(Part<I, K>).
template <class Number, Pattern P, class Rule>
SEAROOM_INLINE Jet<Number, P> make(const Rule& rule) {
  return [&]<std::size_t... N>(std::index_sequence<N...>) SEAROOM_INLINE_LAMBDA {
    return Jet<Number, P>{{rule(NthPart<P, N>{})...}};
  }
  (std::make_index_sequence<Jet<Number, P>::size>{});
}

/// Calls visit(Part<I, K>, number) for each part that the jet has.
template <class Number, Pattern P, class Visit>
SEAROOM_INLINE void for_each_part(const Jet<Number, P>& a, const Visit& visit) {
  [&]<std::size_t... N>(std::index_sequence<N...>) SEAROOM_INLINE_LAMBDA { (visit(NthPart<P, N>{}, a.parts[N]), ...); }
  (std::make_index_sequence<Jet<Number, P>::size>{});
}

/// Variable I, at that value. A slope of 0 makes it a constant of the same type.
template <int I, class Number>
SEAROOM_INLINE Jet<Number, bit(0, 0) | bit(I, 0)> variable(const Number& value, double slope = 1) {
  static_assert(I >= 1 && I <= max_variables);
  return {{value, Number(slope)}};
}

template <class Number, Pattern A, Pattern B>
SEAROOM_INLINE auto operator+(const Jet<Number, A>& a, const Jet<Number, B>& b) {
  return make<Number, A | B>([&]<int I, int K>(Part<I, K>)
                                 SEAROOM_INLINE_LAMBDA { return a.template part<I, K>() + b.template part<I, K>(); });
}

template <class Number, Pattern A, Pattern B>
SEAROOM_INLINE auto operator-(const Jet<Number, A>& a, const Jet<Number, B>& b) {
  return make<Number, A | B>([&]<int I, int K>(Part<I, K>)
                                 SEAROOM_INLINE_LAMBDA { return a.template part<I, K>() - b.template part<I, K>(); });
}

template <class Number, Pattern A, Pattern B>
SEAROOM_INLINE auto operator*(const Jet<Number, A>& a, const Jet<Number, B>& b) {
  return make<Number, product_pattern(A, B)>([&]<int I, int K>(Part<I, K>) SEAROOM_INLINE_LAMBDA {
    if constexpr (I == 0) {
      return a.value() * b.value();
    } else if constexpr (K == 0) {
      return a.template part<I>() * b.value() + a.value() * b.template part<I>();
    } else {
      return a.template part<I, K>() * b.value() + a.value() * b.template part<I, K>() +
             a.template part<I>() * b.template part<K>() + a.template part<K>() * b.template part<I>();
    }
  });
}

/// f(a) by the chain rule, given f and its two derivatives at a's value. Every function of one jet is made with this.
template <class Number, Pattern A>
SEAROOM_INLINE auto chain(const Jet<Number, A>& a, const Number& f, const Number& slope, const Number& curvature) {
  return make<Number, product_pattern(A, A)>([&]<int I, int K>(Part<I, K>) SEAROOM_INLINE_LAMBDA {
    if constexpr (I == 0) {
      return f;
    } else if constexpr (K == 0) {
      return slope * a.template part<I>();
    } else {
      return slope * a.template part<I, K>() + curvature * a.template part<I>() * a.template part<K>();
    }
  });
}

template <class Number, Pattern A>
SEAROOM_INLINE auto sqrt(const Jet<Number, A>& a) {
  using std::sqrt;
  const Number root = sqrt(a.value());
  const Number slope = 0.5 / root;
  return chain(a, root, slope, -2 * slope * slope * slope);
}

template <class Number, Pattern A>
SEAROOM_INLINE auto sine_cosine(const Jet<Number, A>& a) {
  using searoom::sine_cosine;
  const auto at = sine_cosine(a.value());
  return SineCosineOf<Jet<Number, product_pattern(A, A)>>{chain(a, at.sin, at.cos, -at.sin),
                                                          chain(a, at.cos, -at.sin, -at.cos)};
}

template <class Number, Pattern B>
SEAROOM_INLINE auto operator/(double a, const Jet<Number, B>& b) {
  const Number inverse = 1 / b.value();
  const Number quotient = a * inverse;
  return chain(b, quotient, -quotient * inverse, 2 * quotient * inverse * inverse);
}

template <class Number, Pattern B>
SEAROOM_INLINE auto operator*(double a, const Jet<Number, B>& b) {
  return make<Number, B>([&]<int I, int K>(Part<I, K>) SEAROOM_INLINE_LAMBDA { return a * b.template part<I, K>(); });
}

template <class Number>
SEAROOM_INLINE Jet<Number, bit(0, 0)> constant(double value) {
  return {{Number(value)}};
}

// The remaining operators follow from those above.
// clang-format off
template <class N, Pattern A> SEAROOM_INLINE auto operator-(const Jet<N, A>& a) { return -1.0 * a; }
template <class N, Pattern A> SEAROOM_INLINE auto operator+(const Jet<N, A>& a, double b) { return a + constant<N>(b); }
template <class N, Pattern B> SEAROOM_INLINE auto operator+(double a, const Jet<N, B>& b) { return b + a; }
template <class N, Pattern A> SEAROOM_INLINE auto operator-(const Jet<N, A>& a, double b) { return a + -b; }
template <class N, Pattern B> SEAROOM_INLINE auto operator-(double a, const Jet<N, B>& b) { return constant<N>(a) - b; }
template <class N, Pattern A> SEAROOM_INLINE auto operator*(const Jet<N, A>& a, double b) { return b * a; }
template <class N, Pattern A> SEAROOM_INLINE auto operator/(const Jet<N, A>& a, double b) { return 1 / b * a; }
template <class N, Pattern A, Pattern B>
SEAROOM_INLINE auto operator/(const Jet<N, A>& a, const Jet<N, B>& b) { return a * (1 / b); }
// clang-format on

}  // namespace searoom::jet
