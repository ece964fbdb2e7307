#pragma once

#include <array>
#include <cstddef>

/// The classical Runge-Kutta method, by which both the simulation and the solver take a step.
namespace searoom::runge_kutta {

inline constexpr std::size_t points = 4;
/// How far into the step each point lies. It is reached from the start with the rates of the point before it.
inline constexpr std::array<double, points> share{0, 0.5, 0.5, 1};
/// The weight of each point's rates in the whole step.
inline constexpr std::array<double, points> weight{1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

}  // namespace searoom::runge_kutta
