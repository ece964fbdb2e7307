#pragma once

// The schedule of the anytime search: how greedy each round is, and how much work it gets.

#include <array>
#include <cstddef>

#include "work/meter.hpp"

namespace searoom {

/// Nodes in one bin of space and time, with the same heading, speed and duties, count as one.
struct Round {
  double weight;       ///< The factor on the heuristic.
  unsigned space_bin;  ///< In cells.
  double time_bin;     ///< As the time to sail that many cells at full speed.

  [[nodiscard]] bool is_exact() const { return weight == 1 && space_bin == 1; }
};

namespace rounds {

inline constexpr Round exact{1, 1, 6};
/// Until there is an answer: each is greedier than the last, and finer, so that it finds narrower ways.
inline constexpr std::array finding{Round{1.3, 16, 48}, Round{2, 8, 32}, Round{2.5, 4, 24}, Round{3, 1, 12}};
/// For a way at sea that must break a rule. The heuristic knows nothing of that cost, and only greed gets past it.
inline constexpr std::array escaping{Round{1.3, 16, 48}, Round{3, 16, 48}, Round{10, 16, 48}, Round{30, 4, 24}};
/// Once there is such a way: greedy still, but less so each time. They share the effort equally.
inline constexpr std::array mending{Round{5, 16, 48}, Round{2.5, 16, 48}, Round{1.5, 16, 48}};
/// They are used for an answer that costs this many times the least that the distance can.
inline constexpr double mending_ratio = 1.6;
/// Once there is an answer: each is nearer to exact.
inline constexpr std::array bettering{Round{1.15, 16, 32}, Round{1.06, 16, 24}, Round{1.02, 8, 16}, Round{1, 4, 12},
                                      exact};

/// Each finding round gets three times the expansions of the one before, and the fourth gets them all.
inline constexpr std::size_t first_share_divisor = 27;
/// Where the rules alone bar the way at sea, finer rounds seldom open it. The search gives up once a round would get
/// more than the expansions over this, and one that may break the rules follows.
inline constexpr std::size_t barred_share_divisor = 6;
/// A search stops bettering its answer after this much work: a few cycles' worth, and short enough to wait for.
inline constexpr Work usual_work = 300 * work::millisecond;
/// Of that, the mariner's dog-legs get at most this share, and bettering the first answer at least this one.
inline constexpr double dog_leg_share = 0.2;
inline constexpr double bettering_share = 0.25;
/// If the rules have barred every way for this share, a way that breaks them is sought, so that there is an answer in
/// hand. The search for a lawful one then goes on, for this much work.
inline constexpr double first_patience_share = 0.45;
inline constexpr Work last_patience = 2 * work::second;
/// An answer that is too fast near land is taken for want of a better one only after this many times the work.
inline constexpr double too_fast_share = 3;
/// After this share, an answer is mostly within a few percent of the final one.
inline constexpr double fair_share = 0.25;
/// Legs after the first get this share for bettering. They are searched again if anything changes before she is there.
inline constexpr double later_leg_share = 0.25;
/// On the fine lattice, more expansions than this seldom better the answer.
inline constexpr std::size_t fine_effort = 2500;
/// The paper's plain A* gets this many times the expansions.
inline constexpr std::size_t baseline_factor = 50;
/// Bins widen for a ship so small that the detour round another is more than this many cells.
inline constexpr double cells_per_detour = 20;

/// The tree of approaches to a berth starts with this many nodes, and grows beside a search that is stuck.
inline constexpr std::size_t least_approaches = 1000;
inline constexpr std::size_t most_approaches = 30000;
inline constexpr std::size_t expansions_between_aims = 1024;

}  // namespace rounds
}  // namespace searoom
