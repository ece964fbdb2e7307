#include "route/search.hpp"

#include <bit>

#include "ocp/stopwatch.hpp"
#include "route/dog_legs.hpp"
#include "route/heuristic.hpp"
#include "route/rounds.hpp"
#include "route/search_tree.hpp"

namespace searoom {
namespace {

/// Calling back takes time, so it is done only this often.
constexpr std::size_t expansions_between_reports = 8192;
/// To take an item from the queue, to pass over a primitive, to offer one, and to estimate the delay by one ship.
constexpr Work pop_work = 400;
constexpr Work primitive_work = 8;
constexpr Work offer_work = 300;
constexpr Work delay_work = 200;
/// Costs in the queue have single precision, so two that differ by less than this share are equal.
constexpr double cost_precision = 1e-6;
/// A way through the approaches must save this much, or the same one would be kept again and again.
constexpr double least_saving = 1e-3;
// In radii of own hull:
constexpr double searched_margin = 10;  // how far round its ends a leg's search is taken to roam,
constexpr double fine_run_on = 5;       // and how far the ship must be able to run on from the end of a leg.
constexpr double coarse_run_on = 20;

/// Something to look at. Edges are checked only when they come to the head of the queue, since most never do.
struct Item {
  enum class Kind : std::uint8_t { entry, edge, node, goal };

  float key;    ///< The cost with the heuristic inflated.
  float bound;  ///< Without.
  int node;     ///< Unused for an entry.
  int edge;
  Kind kind;

  friend bool operator<(const Item& a, const Item& b) { return a.key > b.key; }
};

class Search {
  using Node = SearchTree::Node;

 public:
  Search(LegMap& map, Entries& entries, Approaches* approaches, const Lookout& lookout, const SearchRequest& request)
      : map_(map),
        lattice_(map.lattice()),
        entries_(entries),
        request_(request),
        is_anytime_(request.options.method == SearchMethod::anytime),
        approaches_(is_anytime_ ? approaches : nullptr),
        has_ships_(!lookout.ships().empty()),
        heuristic_(map, lookout, is_anytime_, !request.breach_weight),
        effort_(request.options.effort),
        tree_(map, lookout, request.breach_weight) {
    if (!effort_ && map.leg().is_fine) effort_ = rounds::fine_effort;
    const Box ends = bounds_of(std::array{request.start.state.position_m, map.leg().to});
    quiet_time_ = lookout.quiet_after(ends.grown(searched_margin * map.land().hull().radius()));
    for (const Lookout::Ship& ship : lookout.ships()) {
      const double detour = std::max(
          ship.passing_at(request.start.time_s),
          ship.room.is_all_sea() ? 0 : ship.profiles.inshore.gaps.value_or(RuleProfile::Gaps{}).passing + ship.radius);
      const double bins = detour / (rounds::cells_per_detour * lattice_.grid().cell);
      bin_scale_ = std::max(bin_scale_, std::bit_floor(static_cast<unsigned>(bins)));
    }
  }

  SearchResult run() {
    if (is_anytime_) {
      grow_approaches();
      try_dog_legs();
      find_any();
      if (getenv("TRACE"))
        fprintf(stderr, "  first: w=%g exp %zu work %.0f cost %.0f\n", request_.breach_weight.value_or(0),
                result_.expansions, (map_.meter().spent() - began_) / 1e6, result_.cost);
      // However long the first answer took, some effort is left to better it.
      if (effort_) effort_ = std::max(*effort_, result_.expansions + *effort_ / 2);
      enough_ = std::max(enough_, map_.meter().spent() + rounds::bettering_share * request_.work);
      mend();
      for (const Round& round : rounds::bettering) {
        if (has_cost_to_beat() && !is_satisfied()) run_round(round, 0);
      }
    } else {
      run_round(rounds::exact, rounds::baseline_factor * request_.options.max_expansions);
    }
    if (!heuristic_.bounds_traffic()) result_.lower_bound = std::min(result_.lower_bound, bound_by_distance());
    if (getenv("TRACE"))
      fprintf(stderr, "  end: exp %zu work %.0f cost %.0f lb %.0f ms %.0f\n", result_.expansions,
              (map_.meter().spent() - began_) / 1e6, result_.cost, result_.lower_bound, sw_.seconds() * 1e3);
    result_.met_ship = tree_.has_met_ship();
    result_.met_breach = tree_.has_met_breach();
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool has_cost_to_beat() const { return result_.found() || request_.cost_limit; }

  /// A lower bound on the whole leg that knows nothing of ships.
  double bound_by_distance() {
    heuristic_.guide_by(map_.water(), request_.start.state.position_m);
    double least = infinity;
    for (const Entries::Outline& outline : entries_.outlines()) {
      least = std::min(least, heuristic_.by_distance(request_.start.state.position_m, outline.gait));
    }
    return least;
  }

  [[nodiscard]] bool is_barred_too_long() const {
    return tree_.has_met_breach() && map_.meter().spent() > began_ + request_.patience;
  }

  [[nodiscard]] bool is_satisfied() const {
    return result_.is_out_of_time || result_.lower_bound >= to_beat_ ||
           (is_anytime_ && has_cost_to_beat() &&
            ((effort_ && result_.expansions >= *effort_) || map_.meter().spent() >= enough_));
  }

  void try_dog_legs() {
    if (lattice_.grid().is_fine || !has_ships_ || getenv("NODOG")) return;
    tree_.restart(request_.encounters, false);
    const Entry* straight_on = entries_.solve(Entries::straight_on);
    if (straight_on == nullptr || !tree_.add_entry(*straight_on, Entries::straight_on)) return;
    const Work enough = began_ + rounds::dog_leg_share * request_.work;
    const auto keep = [&](int node) {
      if (leaves_sea_room(tree_[node])) keep_solution(node);
    };
    const auto is_enough = [&] { return map_.meter().is_stopped() || map_.meter().spent() > enough; };
    DogLegs(map_, tree_, {to_beat_, keep, is_enough}).try_all();
    if (getenv("TRACE"))
      fprintf(stderr, "  dog: work %.0f cost %.0f\n", (map_.meter().spent() - began_) / 1e6, result_.cost);
  }

  /// Looks for a way that breaks the rules less. The heuristic is then far too low for the bettering rounds to find
  /// one.
  void mend() {
    if (!request_.breach_weight || !result_.found() || result_.cost < rounds::mending_ratio * bound_by_distance())
      return;
    const Work whole = enough_;
    const Work each = (whole - map_.meter().spent()) / rounds::mending.size();
    is_mending_ = true;
    for (const Round& round : rounds::mending) {
      enough_ = map_.meter().spent() + each;
      run_round(round, 0);
    }
    is_mending_ = false;
    enough_ = whole;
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
        if (keeps_offshore && (open_.empty() || !has_land)) continue;
        heuristic_.guide_by(keeps_offshore ? map_.offshore_water() : map_.water(), request_.start.state.position_m);
        run_round(round, keeps_offshore || !has_land ? share : share * 2 / 3);
        if (has_cost_to_beat() || is_satisfied()) return;
        result_.was_cut_short = is_barred_too_long();
        if (result_.was_cut_short) return;
      }
      share += escapes ? first_share : 2 * share;
      if (is_at_sea && tree_.has_met_breach() && share > most / rounds::barred_share_divisor) return;
    }
  }

  /// With no cost to beat, the round gives up when the search has made `give_up_at` expansions.
  void run_round(const Round& round, std::size_t give_up_at) {
    round_ = round;
    if (round.space_bin > 1) round_ = {round.weight, round.space_bin * bin_scale_, round.time_bin * bin_scale_};
    tree_.restart(request_.encounters, round.is_exact());
    open_.clear();
    closed_ = {};
    least_merged_ = infinity;
    for (std::size_t i = 0; i < entries_.outlines().size(); ++i) offer_entry(i);
    while (!open_.empty() && !is_satisfied()) {
      if (!has_cost_to_beat() && (result_.expansions >= give_up_at || is_barred_too_long())) break;
      result_.is_out_of_time = !map_.meter().spend(pop_work);
      if (open_.front().key >= to_beat_ && result_.found() && !is_mending_) break;
      std::pop_heap(open_.begin(), open_.end());
      const Item item = open_.back();
      open_.pop_back();
      if (item.bound >= to_beat_) continue;
      if (item.kind == Item::Kind::goal) {
        keep_solution(item.node);
        break;
      }
      visit(item);
    }
    double bound = std::min(least_merged_, to_beat_);
    for (const Item& item : open_) bound = std::min<double>(bound, item.bound);
    if (round.is_exact() && bound > to_beat_ * (1 - cost_precision)) bound = to_beat_;
    if (!result_.is_out_of_time && heuristic_.is_a_bound()) result_.lower_bound = std::max(result_.lower_bound, bound);
  }

  void visit(const Item& item) {
    bool is_added = false;
    if (item.kind == Item::Kind::node) {
      if (!is_closed(tree_[item.node], item.bound)) expand(item.node, item.bound);
    } else if (item.kind == Item::Kind::edge) {
      const Primitive& primitive = lattice_.primitives()[item.edge];
      is_added =
          !is_closed(tree_.successor(item.node, primitive), item.bound) && tree_.add_successor(item.node, primitive);
    } else if (const Entry* entry = entries_.solve(item.edge)) {
      is_added = tree_.add_entry(*entry, item.edge);
    }
    if (!is_added) return;
    const Node& node = tree_[tree_.newest()];
    map_.meter().spend(delay_work * static_cast<double>(tree_.encounters_at(node).size()));
    push(node.cost, heuristic_.full(node.position, node.gait, node.time, tree_.encounters_at(node)), Item::Kind::node,
         tree_.newest());
  }

  void push(double cost, double estimate, Item::Kind kind, int node, std::size_t edge = 0) {
    if (cost + estimate >= to_beat_) return;
    open_.push_back({static_cast<float>(cost + round_.weight * estimate), static_cast<float>(cost + estimate), node,
                     static_cast<int>(edge), kind});
    std::push_heap(open_.begin(), open_.end());
  }

  void offer_entry(std::size_t index) {
    const Entries::Outline& outline = entries_.outlines()[index];
    const double bound = heuristic_.by_distance(request_.start.state.position_m, outline.gait);
    const double key = round_.is_exact() ? bound
                                         : outline.cost + round_.weight * heuristic_.by_distance(
                                                                              map_.on_chart(outline.end), outline.gait);
    open_.push_back(
        {static_cast<float>(key), static_cast<float>(bound), 0, static_cast<int>(index), Item::Kind::entry});
    std::push_heap(open_.begin(), open_.end());
  }

  /// Tries the way to the berth by a primitive that ends on the tree of approaches.
  void join(int parent, const Primitive& primitive, const Approaches::Node* on) {
    const SearchTree::Size before = tree_.size();
    const auto is_promising = [&] { return tree_[tree_.newest()].cost + on->cost < to_beat_ - least_saving; };
    bool is_open = tree_.add_successor(parent, primitive) && is_promising();
    while (is_open && on->edge != nullptr) {
      const Primitive& edge = *on->edge;
      on = &(*approaches_)[on->next];
      is_open = tree_.add_successor(tree_.newest(), edge) && is_promising();
    }
    if (is_open) keep_solution(tree_.newest());
    tree_.cut_back(before);
  }

  /// A hash that nodes share if this round counts them as one.
  [[nodiscard]] std::uint64_t identity(const Node& node) const {
    constexpr unsigned time_bits = 20;
    constexpr double nearly_half = 0.4999;  // Rounds to the nearest bin, and settles a tie the same way every time.
    const std::uint64_t place = map_.place(node.position, node.gait, round_.space_bin);
    if (node.time >= quiet_time_) return place;
    const Grid& grid = lattice_.grid();
    const double elapsed = (node.time - request_.start.time_s) * grid.speeds.back() / grid.cell;
    return mix(place, (node.duties << time_bits) + static_cast<std::uint64_t>(elapsed / round_.time_bin + nearly_half));
  }

  /// Whether a node with the same identity has been expanded, and this one is no better.
  bool is_closed(const Node& node, double bound) {
    const float* cost = closed_.find(identity(node));
    if (cost == nullptr) return false;
    if (round_.is_exact()) return static_cast<float>(node.cost * (1 + cost_precision)) >= *cost;
    least_merged_ = std::min(least_merged_, bound);
    return true;
  }

  /// The next leg is searched from where this one ends, so the ship must be able to run on from there for a while.
  bool leaves_sea_room(const Node& node) {
    if (map_.leg().is_last || !has_ships_ || request_.breach_weight) return true;
    const Grid& grid = lattice_.grid();
    return tree_.can_run_on(
        node, (grid.is_fine ? fine_run_on : coarse_run_on) * map_.land().hull().radius() / grid.speeds.back());
  }

  void expand(int index, double bound) {
    const Node node = tree_[index];
    closed_.set(identity(node), static_cast<float>(node.cost));
    if (++result_.expansions % expansions_between_reports == 0 && request_.progress)
      request_.progress("Searching", result_.expansions,
                        std::max(request_.options.max_expansions, result_.expansions + 1));
    map_.meter().spend(primitive_work * static_cast<double>(lattice_.from(node.gait).size()));
    const auto end = map_.end_cost(node.position, node.gait);
    if (end && leaves_sea_room(node)) push(node.cost + *end, 0, Item::Kind::goal, index);
    for (const Primitive& primitive : lattice_.from(node.gait)) {
      if (primitive.homing && !primitive.homes_from(node.position)) continue;
      map_.meter().spend(offer_work);
      const Node next = tree_.successor(index, primitive);
      // No way through the node costs less than its own bound.
      const double inherited = (1 - cost_precision) * bound - next.cost;
      push(next.cost, std::max(heuristic_.quick(next.position, next.gait), inherited), Item::Kind::edge, index,
           lattice_.index(primitive));
      const auto* on = approaches_ != nullptr ? approaches_->find(next.position, next.gait) : nullptr;
      if (on != nullptr && next.cost + on->cost < to_beat_) join(index, primitive, on);
    }
    if (has_cost_to_beat() || approaches_ == nullptr || approaches_->size() >= rounds::most_approaches) return;
    // The approaches grow towards where the search is stuck.
    if (result_.expansions % rounds::expansions_between_aims == 0) approaches_->aim_at(map_.on_chart(node.position));
    if (result_.expansions > rounds::least_approaches) approaches_->grow();
  }

  void grow_approaches() {
    while (approaches_ != nullptr && approaches_->size() < rounds::least_approaches) {
      if (!approaches_->grow()) return;
    }
  }

  void keep_solution(int index) {
    const Node& last = tree_[index];
    to_beat_ = result_.cost = last.cost + map_.end_cost(last.position, last.gait).value_or(0);
    if (getenv("TRACE"))
      fprintf(stderr, "    sol: exp %zu work %.0f cost %.0f\n", result_.expansions,
              (map_.meter().spent() - began_) / 1e6, result_.cost);
    const std::span<const Encounter> encounters = tree_.encounters_at(last);
    result_.encounters.assign(encounters.begin(), encounters.end());
    result_.trajectory = tree_.trajectory_to(index, entries_);
    if (request_.on_answer && !request_.breach_weight) request_.on_answer(result_.trajectory);
  }

  Stopwatch sw_;
  LegMap& map_;
  const Lattice& lattice_;
  Entries& entries_;
  const SearchRequest& request_;
  bool is_anytime_;
  Approaches* approaches_;
  bool has_ships_;
  Heuristic heuristic_;
  unsigned bin_scale_ = 1;  ///< Above 1 for a ship that is small beside the detours that others force on her.
  double quiet_time_ = 0;   ///< From then on no ship matters, and time and duties drop out of a node's identity.
  SearchResult result_;
  double to_beat_ = request_.cost_limit.value_or(infinity);
  // It stops bettering its answer after this many expansions, or when the meter reads this much.
  std::optional<std::size_t> effort_;
  const Work began_ = map_.meter().spent();
  Work enough_ = request_.options.effort ? infinity : began_ + request_.work;

  // Of the present round.
  Round round_ = rounds::exact;
  bool is_mending_ = false;  ///< It goes on although the inflated costs have passed the answer's.
  SearchTree tree_;
  std::vector<Item> open_;  ///< A heap.
  HashTable<float> closed_;
  double least_merged_ = infinity;  ///< The least bound of any node that was merged with another.
};

}  // namespace

SearchResult search(LegMap& map, Entries& entries, Approaches* approaches, const Lookout& lookout,
                    const SearchRequest& request) {
  return Search(map, entries, approaches, lookout, request).run();
}

}  // namespace searoom
