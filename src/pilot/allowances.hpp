#pragma once

// How a cycle's budget is shared out. Each share is counted from the start of the cycle, in the order of the steps.

#include "work/meter.hpp"

namespace searoom::allowance {

/// The budget of a cycle with no deadline. With the checks, which are not counted, it stays within a tenth of the usual
/// 2 s between cycles.
inline constexpr Work cycle = 140 * work::millisecond;
inline constexpr double usual_interval_s = 2;
/// Cycles that are farther apart get more in proportion, up to this many times.
inline constexpr double most_cycles = 5;

/// Drawing the passage plan anew can wait, and leaves room for a search.
inline constexpr double redrawing = 0.4;
/// A search leaves most of the cycle to a refuge if she is in danger,
inline constexpr double search_in_danger = 0.3;
/// enough to find a stop if she has nothing to sail,
inline constexpr double search_without_passage = 0.6;
/// and otherwise only enough to check its answer and to steer.
inline constexpr double search = 0.7;
inline constexpr double improvement = 0.75;
inline constexpr double refuge = 0.7;
inline constexpr double bolts = 0.8;
inline constexpr double stop_after_bolt = 0.85;
inline constexpr double helmsman = 0.9;

/// A ship with nothing to sail gets this much for a refuge, however late it is. It is enough for a plain stop.
inline constexpr Work plain_stop = 15 * work::millisecond;
/// With no deadline, a refuge may take this much. Danger is then near, and a good way out is worth a longer cycle.
inline constexpr Work whole_refuge = 120 * work::millisecond;
/// Enough to weigh every bolt, and to vary the best.
inline constexpr Work whole_bolts = 60 * work::millisecond;
/// However late it is, the helmsman may take the few steps that a warm start needs.
inline constexpr Work least_helm = 2 * work::millisecond;
/// With no deadline, he may take the steps of a cold start.
inline constexpr Work whole_helm = 20 * work::millisecond;

}  // namespace searoom::allowance
