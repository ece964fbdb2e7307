// The schedule of a search: which rounds run, and for how long.

#include "route/search.hpp"

#include "route/a_star.hpp"
#include "route/effort.hpp"

namespace searoom {
namespace {

class AnytimeSearch {
 public:
  AnytimeSearch(LegMap& map, Entries& entries, Approaches* approaches, const Lookout& lookout,
                const SearchRequest& request)
      : map_(map),
        entries_(entries),
        approaches_(approaches),
        request_(request),
        has_ships_(!lookout.ships().empty()),
        effort_(map, lookout),
        a_star_(map, entries, approaches, lookout, request),
        most_expansions_(request.options.effort) {
    if (!most_expansions_ && map.leg().is_fine) most_expansions_ = rounds::fine_effort;
  }

  SearchResult run() {
    grow_approaches();
    a_star_.try_dog_legs([&] { return spent() > rounds::dog_leg_share * request_.work; });
    find_any();
    if (result_.found() || request_.cost_limit) {
      // However long the first answer took, some effort is left to better it.
      if (most_expansions_) most_expansions_ = std::max(*most_expansions_, result_.expansions + *most_expansions_ / 2);
      enough_ = std::max(enough_, spent() + rounds::bettering_share * request_.work);
      mend();
      for (const Round& round : rounds::bettering) better_by(round, enough_, false);
    }
    if (!a_star_.heuristic().bounds_traffic()) result_.lower_bound = std::min(result_.lower_bound, bound_by_distance());
    result_.work = spent();
    return std::move(result_);
  }

 private:
  [[nodiscard]] Work spent() const { return effort_.after(a_star_.steps()); }

  /// An answer that breaks Rule 6 counts only once a long search has found no other.
  [[nodiscard]] bool has_cost_to_beat() const {
    const bool will_do = !a_star_.is_too_fast() || spent() > rounds::too_fast_share * request_.work;
    return (result_.found() && will_do) || request_.cost_limit;
  }

  [[nodiscard]] bool is_effort_spent(Work enough) const {
    return (most_expansions_ && result_.expansions >= *most_expansions_) || spent() >= enough;
  }

  [[nodiscard]] bool is_barred_too_long() const {
    return !result_.found() && result_.met_breach && spent() > request_.patience;
  }

  /// A lower bound on the whole leg that knows nothing of ships.
  double bound_by_distance() {
    const Vec2 start = request_.start.state.position_m;
    a_star_.heuristic().guide_by(map_.water(), start);
    double least = infinity;
    for (const Entries::Outline& outline : entries_.outlines())
      least = std::min(least, a_star_.heuristic().by_distance(start, outline.gait));
    return least;
  }

  void grow_approaches() {
    while (approaches_ != nullptr && approaches_->size() < rounds::least_approaches) {
      if (!approaches_->grow()) return;
    }
  }

  /// A coarse round may miss a narrow way altogether, so each gets only its share of the expansions.
  void find_any() {
    const std::size_t most = request_.options.max_expansions;
    const std::size_t first_share = most / rounds::first_share_divisor;
    std::size_t share = first_share;
    const bool is_at_sea = map_.leg().is_offshore;
    const bool has_land = !is_at_sea && !map_.land().shore().empty();
    const bool escapes = is_at_sea && has_ships_ && request_.breach_weight;
    for (const Round& round : escapes ? rounds::escaping : rounds::finding) {
      // Among land, the last third of the share goes to a try that keeps offshore.
      for (const bool keeps_offshore : {false, true}) {
        if (keeps_offshore && (!a_star_.has_ways_left() || !has_land)) continue;
        a_star_.heuristic().guide_by(keeps_offshore ? map_.offshore_water() : map_.water(),
                                     request_.start.state.position_m);
        find_by(round, keeps_offshore || !has_land ? share : share * 2 / 3);
        if (has_cost_to_beat() || result_.is_out_of_time || a_star_.is_proven()) return;
        result_.was_cut_short = is_barred_too_long();
        if (result_.was_cut_short) return;
      }
      share += escapes ? first_share : 2 * share;
      if (is_at_sea && result_.met_breach && share > most / rounds::barred_share_divisor) return;
    }
  }

  /// With no cost to beat, the round gives up when the search has made `give_up_at` expansions.
  void find_by(const Round& round, std::size_t give_up_at) {
    const auto must_stop = [&] {
      return has_cost_to_beat() ? is_effort_spent(enough_) : result_.expansions >= give_up_at || is_barred_too_long();
    };
    a_star_.run(round, {must_stop, [&] { return !has_cost_to_beat(); }});
  }

  void better_by(const Round& round, Work enough, bool is_dogged) {
    const auto must_stop = [&] { return is_effort_spent(enough); };
    if (result_.is_out_of_time || a_star_.is_proven() || must_stop()) return;
    a_star_.run(round, {must_stop, [] { return false; }, is_dogged});
  }

  /// Looks for a way that breaks the rules less. The heuristic is then far too low for the bettering rounds to find
  /// one.
  void mend() {
    if (!request_.breach_weight || !result_.found() || result_.cost < rounds::mending_ratio * bound_by_distance())
      return;
    const Work each = (enough_ - spent()) / rounds::mending.size();
    for (const Round& round : rounds::mending) better_by(round, spent() + each, true);
  }

  LegMap& map_;
  Entries& entries_;
  Approaches* approaches_;
  const SearchRequest& request_;
  bool has_ships_;
  Effort effort_;
  AStar a_star_;
  SearchResult& result_ = a_star_.result();
  // It stops bettering its answer after this many expansions, or this much work.
  std::optional<std::size_t> most_expansions_;
  Work enough_ = request_.options.effort ? infinity : request_.work;
};

/// The paper's plain A*.
SearchResult baseline(LegMap& map, Entries& entries, const Lookout& lookout, const SearchRequest& request) {
  AStar a_star(map, entries, nullptr, lookout, request);
  const std::size_t most = rounds::baseline_factor * request.options.max_expansions;
  const auto must_stop = [&] { return !request.cost_limit && a_star.result().expansions >= most; };
  a_star.run(rounds::exact, {must_stop, [] { return false; }});
  return std::move(a_star.result());
}

}  // namespace

SearchResult search(LegMap& map, Entries& entries, Approaches* approaches, const Lookout& lookout,
                    const SearchRequest& request) {
  if (request.options.method == SearchMethod::paper) return baseline(map, entries, lookout, request);
  return AnytimeSearch(map, entries, approaches, lookout, request).run();
}

}  // namespace searoom
