#include "route/search.hpp"

#include <bit>

#include "model/trajectory.hpp"
#include "route/traffic_delay.hpp"

namespace searoom {
namespace {

/// How greedy one round is. Nodes in one bin of space and time, with the same heading, speed and COLREGs states,
/// count as one. A bin of time is given as the time to sail that many cells at full speed.
struct Round {
  double weight;
  unsigned space_bin;
  double time_bin;

  [[nodiscard]] bool is_exact() const { return weight == 1 && space_bin == 1; }
};

constexpr Round exact_round{1, 1, 6};
constexpr std::array finding_rounds{Round{1.3, 16, 48}, Round{2, 8, 32}, Round{2.5, 4, 24}, Round{3, 1, 12}};
/// For a way at sea that must break a rule. The heuristic knows nothing of that cost, and only greed gets past it.
constexpr std::array escaping_rounds{Round{1.3, 16, 48}, Round{3, 16, 48}, Round{10, 16, 48}, Round{30, 4, 24}};
constexpr std::array bettering_rounds{Round{1.15, 16, 32}, Round{1.06, 16, 24}, Round{1.02, 8, 16}, Round{1, 4, 12},
                                      exact_round};

constexpr std::size_t least_approaches = 1000;
constexpr std::size_t most_approaches = 30000;

struct Node {
  Vec2 position;
  double time = 0;
  double cost = 0;
  Mode mode;
  int parent = -1;
  int edge = 0;                ///< A primitive's index, or an entry's if there is no parent.
  std::size_t encounters = 0;  ///< Where this node's start in the pool.
  std::uint64_t states = 0;    ///< A hash of the COLREGs states.
};

/// Edges are checked only when they come to the head of the queue, since most never do.
struct Item {
  enum class Kind : std::uint8_t { entry, edge, node, goal };

  float key;    ///< With the heuristic inflated.
  float bound;  ///< Without.
  int node;
  int edge;
  Kind kind;

  friend bool operator<(const Item& a, const Item& b) { return a.key > b.key; }
};

/// Whether the direction is within half a degree of the origin's from the point.
bool points_home(Vec2 point, Vec2 bow) { return std::abs(cross(bow, point)) < -0.0088 * dot(bow, point); }

class Search {
 public:
  Search(LegMap& map, Entries& entries, Approaches* approaches, const Lookout& lookout, const SearchRequest& request)
      : map_(map),
        lattice_(map.lattice()),
        entries_(entries),
        approaches_(request.options.method == SearchMethod::anytime ? approaches : nullptr),
        lookout_(lookout),
        request_(request),
        is_informed_(request.options.method == SearchMethod::anytime),
        ships_(lookout.ships().size()) {
    const Box ends = bounds_of(std::array{request.start.state.position_m, map.leg().to});
    quiet_time_ = lookout.quiet_after(ends.grown(10 * map.land().hull().radius()));
    result_.cost = request.cost_limit;
    for (const Lookout::Ship& ship : lookout.ships()) {
      const double detour = ship.rules.passing_distance + (ship.rules.open_water ? 0 : ship.radius);
      bin_scale_ = std::max(bin_scale_, std::bit_floor(static_cast<unsigned>(detour / (20 * lattice_.grid().cell))));
    }
  }

  SearchResult run() {
    const SearchOptions& options = request_.options;
    if (!is_informed_) {
      run_round(exact_round, 50 * options.max_expansions);
      return std::move(result_);
    }
    grow_approaches(least_approaches);
    find_any();
    effort_ = std::max(effort_, result_.expansions + effort_ / 2);
    for (const Round& round : bettering_rounds) {
      if (result_.cost < infinity && !is_satisfied()) run_round(round, 0);
    }
    return std::move(result_);
  }

 private:
  /// A coarse round may miss a narrow way altogether, so each gets only its share of the expansions.
  void find_any() {
    const std::size_t first_share = request_.options.max_expansions / 27;
    std::size_t share = first_share;
    const bool is_at_sea = !map_.leg().is_fine && map_.land().shore().empty();
    const bool escapes = is_at_sea && ships_ > 0 && request_.breach_weight < infinity;
    for (const Round& round : escapes ? escaping_rounds : finding_rounds) {
      for (const bool is_wary : {false, true}) {
        if (is_wary && (open_.empty() || map_.land().shore().empty())) continue;
        guide_by(is_wary ? map_.wary_water() : map_.water());
        run_round(round, is_wary || map_.land().shore().empty() ? share : share * 2 / 3);
        if (result_.cost < infinity || is_satisfied()) return;
      }
      share += escapes ? first_share : 2 * share;
      // Where the rules alone bar the way at sea, finer rounds seldom open it, and a search that may break them
      // follows.
      if (is_at_sea && result_.met_breach && share > request_.options.max_expansions / 6) return;
    }
  }

  void guide_by(WaterDistance& water) {
    water_ = &water;
    water.settle(request_.start.state.position_m);
    water.settle_detours(4 * map_.land().hull().radius());
  }

  [[nodiscard]] bool is_satisfied() const {
    return result_.is_out_of_time || result_.lower_bound >= result_.cost ||
           (is_informed_ && result_.cost < infinity && result_.expansions >= effort_);
  }

  void run_round(const Round& round, std::size_t give_up_at) {
    round_ = round;
    if (round.space_bin > 1) round_ = {round.weight, round.space_bin * bin_scale_, round.time_bin * bin_scale_};
    nodes_.clear();
    open_.clear();
    closed_ = {};
    pool_ = request_.encounters;
    least_merged_ = infinity;
    for (std::size_t i = 0; i < entries_.outlines().size(); ++i) offer_entry(i);
    for (std::size_t pops = 0; !open_.empty() && !is_satisfied(); ++pops) {
      if (result_.expansions >= give_up_at && result_.cost == infinity) break;
      if (pops % 32 == 0 || open_.front().kind == Item::Kind::entry) {
        result_.is_out_of_time = ocp::has_passed(request_.deadline);
      }
      if (open_.front().key >= result_.cost && result_.found()) break;
      std::pop_heap(open_.begin(), open_.end());
      const Item item = open_.back();
      open_.pop_back();
      if (item.bound >= result_.cost) continue;
      if (item.kind == Item::Kind::goal) {
        keep_solution(item.node);
        break;
      }
      visit(item);
    }
    double bound = std::min(least_merged_, result_.cost);
    for (const Item& item : open_) bound = std::min<double>(bound, item.bound);
    if (round.is_exact() && bound > result_.cost * (1 - 1e-6)) bound = result_.cost;
    if (!result_.is_out_of_time && !water_->query().is_wary) result_.lower_bound = std::max(result_.lower_bound, bound);
  }

  void visit(const Item& item) {
    bool is_added = false;
    if (item.kind == Item::Kind::node) {
      if (!is_closed(nodes_[item.node], item.bound)) expand(item.node, item.bound);
    } else if (item.kind == Item::Kind::edge) {
      const Primitive& primitive = lattice_.primitives()[item.edge];
      is_added = !is_closed(successor(item.node, primitive), item.bound) && add_successor(item.node, primitive);
    } else if (const Entry* entry = entries_.solve(item.edge, request_.deadline)) {
      is_added =
          add_node({entry->end, end_time(entry->trajectory), entry->cost, entry->mode, -1, item.edge}, {entry->fixes});
    }
    if (is_added) push(nodes_.back().cost, full_estimate(nodes_.back()), Item::Kind::node, newest());
  }

  void push(double cost, double estimate, Item::Kind kind, int node, std::size_t edge = 0) {
    if (cost + estimate >= result_.cost) return;
    open_.push_back({static_cast<float>(cost + round_.weight * estimate), static_cast<float>(cost + estimate), node,
                     static_cast<int>(edge), kind});
    std::push_heap(open_.begin(), open_.end());
  }

  void offer_entry(std::size_t index) {
    const Entries::Outline& outline = entries_.outlines()[index];
    const auto estimate_from = [&](Vec2 point) {
      return is_informed_ ? map_.distance_estimate(water_->bound(point), outline.mode) : 0;
    };
    const double bound = estimate_from(request_.start.state.position_m);
    const double key =
        round_.is_exact() ? bound : outline.cost + round_.weight * estimate_from(map_.on_chart(outline.end));
    open_.push_back(
        {static_cast<float>(key), static_cast<float>(bound), -1, static_cast<int>(index), Item::Kind::entry});
    std::push_heap(open_.begin(), open_.end());
  }

  /// The cost to go. `settles` lets the search round the land run on to the node, which must then be afloat.
  double estimate(const Node& node, bool settles) {
    const double in_free_space = map_.free_space_estimate(node.position, node.mode);
    if (!is_informed_) return in_free_space;
    const Vec2 point = map_.on_chart(node.position);
    const double by_water = settles ? water_->settle(point) : water_->bound(point);
    return std::max(
        {in_free_space, map_.distance_estimate(by_water, node.mode), map_.turning_estimate(node.position, node.mode)});
  }

  /// The same with the traffic, which takes longer to work out.
  double full_estimate(const Node& node) {
    const double without_traffic = estimate(node, true);
    if (!is_informed_ || ships_ == 0) return without_traffic;
    const FreeRun run{map_.on_chart(node.position), node.time, map_.leg().to, lattice_.grid().speeds.back()};
    const double delay = least_delay(run, lookout_, std::span(pool_).subspan(node.encounters, ships_),
                                     request_.breach_weight == infinity);
    return std::max(without_traffic,
                    lattice_.cost_per_metre() * norm(node.position) + lattice_.cost_per_delay() * delay);
  }

  /// Where a primitive leads, if nothing adds to its cost and no state changes.
  [[nodiscard]] Node successor(int parent, const Primitive& primitive) const {
    const Node& from = nodes_[parent];
    return {from.position + primitive.move,
            from.time + primitive.duration,
            from.cost + primitive.cost,
            primitive.to,
            parent,
            static_cast<int>(lattice_.index(primitive)),
            from.encounters,
            from.states};
  }

  /// Takes the node through the traffic along the path that leads to it, and stores it if it gets through.
  bool add_node(Node node, const Path& path) {
    if (ships_ > 0) {
      const auto before = pool_.begin() + static_cast<std::ptrdiff_t>(node.encounters);
      scratch_.assign(before, before + static_cast<std::ptrdiff_t>(ships_));
      const Conduct conduct = lookout_.follow(path, scratch_, 1, request_.breach_weight == infinity);
      node.cost += conduct.cost + (conduct.breach > 0 ? request_.breach_weight * conduct.breach : 0);
      result_.met_ship = result_.met_ship || conduct.contact;
      result_.met_breach = result_.met_breach || node.cost == infinity;
      if (conduct.contact || node.cost == infinity) return false;
      if (!std::equal(scratch_.begin(), scratch_.end(), before)) {
        node.encounters = pool_.size();
        pool_.insert(pool_.end(), scratch_.begin(), scratch_.end());
      }
      node.states = states_hash();
    }
    nodes_.push_back(node);
    return true;
  }

  /// The same along a primitive, which must be clear of land too.
  bool add_successor(int parent, const Primitive& primitive) {
    const Node& from = nodes_[parent];
    const auto cost = map_.edge_cost(primitive, from.position);
    if (!cost) return false;
    Node node = successor(parent, primitive);
    node.cost = from.cost + *cost;
    return add_node(node, map_.path(primitive, from.position, from.time));
  }

  [[nodiscard]] int newest() const { return static_cast<int>(nodes_.size()) - 1; }

  /// Tries the way to the berth by a primitive that ends on the tree of approaches.
  void join(int parent, const Primitive& primitive, const Approaches::Node* on) {
    const std::size_t nodes = nodes_.size();
    const std::size_t encounters = pool_.size();
    const auto is_promising = [&] { return nodes_.back().cost + on->cost < result_.cost - 1e-3; };
    bool is_open = add_successor(parent, primitive) && is_promising();
    while (is_open && on->edge != nullptr) {
      const Primitive& edge = *on->edge;
      on = &(*approaches_)[on->next];
      is_open = add_successor(newest(), edge) && is_promising();
    }
    if (is_open) keep_solution(newest());
    nodes_.resize(nodes);
    pool_.resize(encounters);
  }

  /// A coarse round tells nodes apart by their duties alone.
  [[nodiscard]] std::uint64_t states_hash() const {
    std::uint64_t hash = 0;
    for (const Encounter& encounter : scratch_) {
      const bool is_met = encounter.meeting != Meeting::none;
      hash = hash * 1021 + static_cast<std::uint64_t>(encounter.meeting) +
             (is_met && encounter.owes_alteration ? 8 : 0) +
             (round_.is_exact() ? 16 * static_cast<std::uint64_t>(encounter.state) : 0);
    }
    return hash;
  }

  [[nodiscard]] std::uint64_t identity(const Node& node) const {
    const std::uint64_t place = map_.place(node.position, node.mode, round_.space_bin);
    if (node.time >= quiet_time_) return place;
    const Grid& grid = lattice_.grid();
    const double elapsed = (node.time - request_.start.time_s) * grid.speeds.back() / grid.cell;
    return mix(place, (node.states << 20U) + static_cast<std::uint64_t>(elapsed / round_.time_bin + 0.4999));
  }

  /// Whether a node with the same identity has been expanded, and this one is no better.
  bool is_closed(const Node& node, double bound) {
    const float* cost = closed_.find(identity(node));
    if (cost == nullptr) return false;
    if (round_.is_exact()) return static_cast<float>(node.cost * (1 + 1e-6)) >= *cost;
    least_merged_ = std::min(least_merged_, bound);
    return true;
  }

  /// The next leg is searched from where this one ends, so the ship must be able to run on from there for a while.
  bool leaves_sea_room(const Node& node) {
    if (map_.leg().is_last || ships_ == 0 || request_.breach_weight < infinity) return true;
    const Grid& grid = lattice_.grid();
    const Vec2 bow = direction(map_.axis() + grid.angle(node.mode.heading));
    const Vec2 velocity = grid.speeds[node.mode.level] * bow;
    const double duration = (grid.is_fine ? 5 : 20) * map_.land().hull().radius() / grid.speeds.back();
    const std::array run{Fix{0, {}, bow, velocity}, Fix{duration, duration * velocity, bow, velocity}};
    const bool is_clear = add_node(node, {run, map_.on_chart(node.position), node.time});
    if (is_clear) nodes_.pop_back();
    return is_clear;
  }

  void expand(int index, double bound) {
    const Node node = nodes_[index];
    closed_.set(identity(node), static_cast<float>(node.cost));
    if (++result_.expansions % 8192 == 0 && request_.progress)
      request_.progress("Searching", result_.expansions,
                        std::max(request_.options.max_expansions, result_.expansions + 1));
    const auto end = map_.end_cost(node.position, node.mode);
    if (end && leaves_sea_room(node)) push(node.cost + *end, 0, Item::Kind::goal, index);
    for (const Primitive& primitive : lattice_.from(node.mode)) {
      if (primitive.homing && !points_home(node.position + primitive.move, *primitive.homing)) continue;
      const Node next = successor(index, primitive);
      push(next.cost, std::max(estimate(next, false), 0.999999 * bound - next.cost), Item::Kind::edge, index,
           lattice_.index(primitive));
      const auto* on = approaches_ != nullptr ? approaches_->find(next.position, next.mode) : nullptr;
      if (on != nullptr && next.cost + on->cost < result_.cost) join(index, primitive, on);
    }
    if (result_.cost < infinity || approaches_ == nullptr || approaches_->size() >= most_approaches) return;
    // Where the search is stuck is where the two should meet.
    if (result_.expansions % 1024 == 0) approaches_->aim_at(map_.on_chart(node.position));
    if (result_.expansions > least_approaches) approaches_->grow();
  }

  void grow_approaches(std::size_t size) {
    while (approaches_ != nullptr && approaches_->size() < size && approaches_->grow()) {
      if (approaches_->size() % 32 == 0 && ocp::has_passed(request_.deadline)) return;
    }
  }

  void keep_solution(int index) {
    const Node& last = nodes_[index];
    result_.cost = last.cost + map_.end_cost(last.position, last.mode).value_or(0);
    const auto first = pool_.begin() + static_cast<std::ptrdiff_t>(last.encounters);
    result_.encounters.assign(first, first + static_cast<std::ptrdiff_t>(ships_));
    std::vector<const Node*> chain{&last};
    while (chain.back()->parent >= 0) chain.push_back(&nodes_[chain.back()->parent]);
    result_.trajectory = entries_.solve(chain.back()->edge, {})->trajectory;
    for (std::size_t i = chain.size() - 1; i-- > 0;) {
      append(result_.trajectory, map_.trajectory(lattice_.primitives()[chain[i]->edge], chain[i + 1]->position));
    }
  }

  LegMap& map_;
  const Lattice& lattice_;
  Entries& entries_;
  Approaches* approaches_;
  const Lookout& lookout_;
  const SearchRequest& request_;
  bool is_informed_;
  std::size_t ships_;
  unsigned bin_scale_ = 1;  ///< Above 1 for a ship that is small beside the detours that others force on it.
  double quiet_time_ = 0;   ///< From then on no ship matters, and time and states drop out of a node's identity.
  SearchResult result_;
  std::size_t effort_ = request_.options.effort.value_or(map_.leg().is_fine ? 2500 : 30000);

  WaterDistance* water_ = &map_.water();
  Round round_ = exact_round;
  std::vector<Node> nodes_;
  std::vector<Item> open_;
  HashTable<float> closed_;
  Encounters pool_;
  Encounters scratch_;
  double least_merged_ = infinity;  ///< The least bound of any node that was merged with another.
};

}  // namespace

SearchResult search(LegMap& map, Entries& entries, Approaches* approaches, const Lookout& lookout,
                    const SearchRequest& request) {
  return Search(map, entries, approaches, lookout, request).run();
}

}  // namespace searoom
