#pragma once

/// The figures that steer the interior-point method. Symbols in brackets are those of Wächter and Biegler (2006).
namespace searoom::ocp::tuning {

/// The starting point is moved inside its bounds by at most this share of each variable's scale. More keeps the first
/// steps from being cut short by a bound; less keeps more of a good guess.
inline constexpr double max_bound_push = 1e-2;
/// Nor is it moved by more than this share of the room between two bounds, so that they cannot cross.
inline constexpr double max_push_share = 0.25;

/// The barrier is lowered once the error is within this many times the barrier (kappa_epsilon): there is no gain in
/// solving an intermediate problem exactly.
inline constexpr double barrier_error_ratio = 10;
/// The barrier falls by this factor (kappa_mu) or to this power (theta_mu), whichever gives less. The power makes the
/// last iterations converge faster than linearly.
inline constexpr double barrier_factor = 0.2;
inline constexpr double barrier_power = 1.5;
/// The barrier stops this many times below the tolerance, where it no longer keeps the tolerance from being met.
inline constexpr double tolerance_over_least_barrier = 10;

/// Where the mean multiplier exceeds this (s_max), the dual error is measured relative to it, since large multipliers
/// magnify rounding errors.
inline constexpr int large_multiplier = 100;

/// The last stage's fixed states are met through a penalty of this stiffness on the step, whose multipliers are updated
/// with it. The solution is exact, and the recursion needs no special case for stages that cannot reach the end.
inline constexpr double end_stiffness = 1e9;

/// Damping is added to the Hessian's diagonal until the Newton step descends. Too much shortens the step, and each try
/// with too little wastes a factorisation. The first time, it starts here and grows fast, as its size is unknown.
inline constexpr double first_damping = 1e-3;
inline constexpr double first_damping_growth = 10;
/// Later it starts this many times below the last that worked, and grows more slowly.
inline constexpr double damping_decay = 3;
inline constexpr double damping_growth = 5;
/// With less damping than the least, regrowing it takes many tries. With more than the most, the step is too short to
/// be of use, and the solve fails.
inline constexpr double least_damping = 1e-9;
inline constexpr double max_damping = 1e8;

/// A step may use up this share of a slack or its multiplier (tau_min), which keeps both positive. The share tends to 1
/// as the barrier falls.
inline constexpr double least_fraction_to_boundary = 0.99;
/// An inequality's multiplier stays within these factors of barrier / slack (kappa_Sigma), so that the Hessian cannot
/// stray without limit from that of the barrier problem.
inline constexpr double least_dual_factor = 1e-10;
inline constexpr double max_dual_factor = 1e10;

/// The step is halved at most this often, and is then taken although the filter refuses it.
inline constexpr int max_backtracks = 12;
/// There is no restoration phase. A few such forced steps may get past a bad spot; after more, the solve fails.
inline constexpr int max_forced_steps = 5;

}  // namespace searoom::ocp::tuning
