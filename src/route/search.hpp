#pragma once

#include "route/approaches.hpp"
#include "route/entries.hpp"
#include "rules/lookout.hpp"

namespace searoom {

struct SearchRequest {
  TimedState start{};
  Encounters encounters{};
  /// What a breach of the rules costs, as a multiple of its nominal cost; without one, any is forbidden.
  std::optional<double> breach_weight{};
  std::optional<double> cost_limit{};  ///< Only cheaper trajectories are of interest.
  SearchOptions options{};
  Work work = infinity;      ///< After this much it stops bettering its answer, unless the options set an effort.
  Work patience = infinity;  ///< If the rules have barred every way for this much work, it gives up.
  std::function<void(const Trajectory&)> on_answer{};  ///< Told of each better way that keeps the rules.
  Progress progress{};  ///< Told only of a long search, which the caller may wish to cancel.
};

struct SearchResult {
  Trajectory trajectory;   ///< Empty if none was found.
  Encounters encounters;   ///< At its end.
  double cost = infinity;  ///< The trajectory's.
  double lower_bound = 0;  ///< No trajectory of the lattice costs less.
  std::size_t expansions = 0;
  Work work = 0;
  bool is_out_of_time = false;
  bool was_cut_short = false;  ///< It ran out of patience, with ways left to try.
  bool met_ship = false;       ///< Whether any edge was refused for coming too near a hull,
  bool met_breach = false;     ///< or for breaking a rule.

  [[nodiscard]] bool found() const { return !trajectory.empty(); }
};

/// Solves the paper's graph-search problem for one leg: A* over position, heading, speed, time and COLREGs states.
///
/// The anytime method runs in rounds. The first inflates the heuristic and merges nodes that are near each other. Once
/// there is an answer, each round does less of both, until the last is exact or the effort is spent. It grows the
/// approaches, if there are any, and tries each one that it touches.
SearchResult search(LegMap& map, Entries& entries, Approaches* approaches, const Lookout& lookout,
                    const SearchRequest& request);

}  // namespace searoom
