#pragma once

#include <cmath>
#include <cstddef>

#include "geometry/inline.hpp"

// What the forces are written in. A scalar is a double, several numbers in a vector register, or a Jet of either. It
// has + - * /, sqrt and sine_cosine. A Jet's type says what it depends on, so each member below has a type of its own.

namespace searoom {

/// Like Vec2, for any scalars.
template <class X, class Y>
struct VectorOf {
  X x;
  Y y;
};
template <class X, class Y>
VectorOf(X, Y) -> VectorOf<X, Y>;

/// Like Axes, for any scalars: a velocity, an acceleration, or a load, which is a force with its moment.
template <class Surge, class Sway, class Yaw>
struct AxesOf {
  Surge surge;
  Sway sway;
  Yaw yaw;
};
template <class Surge, class Sway, class Yaw>
AxesOf(Surge, Sway, Yaw) -> AxesOf<Surge, Sway, Yaw>;

template <class Scalar>
struct SineCosineOf {
  Scalar sin;
  Scalar cos;
};

inline SineCosineOf<double> sine_cosine(double angle) { return {std::sin(angle), std::cos(angle)}; }

/// A vector given in a turned frame, in the frame that it is turned from. `turn` is the angle's sine_cosine.
template <class Vector, class Turn>
SEAROOM_INLINE auto out_of_frame(const Vector& a, const Turn& turn) {
  return VectorOf{a.x * turn.cos - a.y * turn.sin, a.x * turn.sin + a.y * turn.cos};
}

/// The inverse of out_of_frame.
template <class Vector, class Turn>
SEAROOM_INLINE auto into_frame(const Vector& a, const Turn& turn) {
  return VectorOf{a.x * turn.cos + a.y * turn.sin, a.y * turn.cos - a.x * turn.sin};
}

/// The ship's velocity through a stream of water or air, which is given in her frame.
template <class Velocity, class Vector>
SEAROOM_INLINE auto relative_to(const Velocity& ground, const Vector& stream) {
  return AxesOf{ground.surge - stream.x, ground.sway - stream.y, ground.yaw};
}

/// The solver needs two derivatives everywhere, so the model smooths |x| to sqrt(x^2 + epsilon^2). These epsilons are
/// part of the vessel equations in docs/vessels.md.
namespace smoothing {
inline constexpr double propeller_rps = 0.05;
inline constexpr double speed_mps = 0.1;
inline constexpr double yaw_rate_radps = 0.001;
}  // namespace smoothing

/// |x|, smoothed.
template <class X>
SEAROOM_INLINE auto mag(const X& x, double epsilon) {
  using std::sqrt;
  return sqrt(x * x + epsilon * epsilon);
}

/// The length of a vector, smoothed.
template <class X, class Y>
SEAROOM_INLINE auto mag(const VectorOf<X, Y>& a, double epsilon) {
  using std::sqrt;
  return sqrt(a.x * a.x + a.y * a.y + epsilon * epsilon);
}

/// The settings that a load depends on: one thruster's angle and one thruster's speed. They may be two thrusters, as
/// for a rudder in the wash of a propeller.
struct DrivenBy {
  std::size_t angle_of = 0;
  std::size_t speed_of = 0;
};

}  // namespace searoom
