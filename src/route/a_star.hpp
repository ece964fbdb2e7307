#pragma once

#include "route/heuristic.hpp"
#include "route/rounds.hpp"
#include "route/search.hpp"
#include "route/search_tree.hpp"

namespace searoom {

/// Weighted A* on one leg's lattice, a round at a time. It keeps the best answer of all its rounds.
class AStar {
 public:
  /// What the schedule asks of one round.
  struct Terms {
    std::function<bool()> must_stop;
    std::function<bool()> is_stuck;  ///< While it is, the approaches grow towards the search.
    /// It goes on although the inflated costs have passed the answer's, which with a large weight they do at once.
    bool is_dogged = false;
  };

  /// Keeps references to all. The approaches may be null.
  AStar(LegMap& map, Entries& entries, Approaches* approaches, const Lookout& lookout, const SearchRequest& request);

  /// Runs until it has a better answer, can have none, or must stop.
  void run(const Round& round, Terms terms);
  /// Tries a mariner's manoeuvres, until they have had enough.
  void try_dog_legs(const std::function<bool()>& has_had_enough);

  [[nodiscard]] SearchResult& result() { return result_; }
  [[nodiscard]] Heuristic& heuristic() { return heuristic_; }
  /// Its expansions, and the steps of dog-legs that come to the same work.
  [[nodiscard]] std::size_t steps() const { return result_.expansions + dog_leg_steps_ / dog_leg_steps_per_expansion; }
  /// Whether no round can better the answer, or come in under the cost limit.
  [[nodiscard]] bool is_proven() const { return result_.lower_bound >= to_beat_; }
  /// Whether the last round ended with ways left to try.
  [[nodiscard]] bool has_ways_left() const { return !open_.empty(); }
  /// Whether the answer breaks Rule 6 towards land.
  [[nodiscard]] bool is_too_fast() const { return is_too_fast_; }

 private:
  using Node = SearchTree::Node;
  static constexpr std::size_t dog_leg_steps_per_expansion = 3;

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

  void note_refusals();
  void visit(const Item& item);
  void push(double cost, double estimate, Item::Kind kind, int node, std::size_t edge = 0);
  void offer_entry(std::size_t index);
  /// Tries the way to the berth by a primitive that ends on the tree of approaches.
  void join(int parent, const Primitive& primitive, const Approaches::Node* on);
  /// A hash that nodes share if this round counts them as one.
  [[nodiscard]] std::uint64_t identity(const Node& node) const;
  /// Whether a node with the same identity has been expanded, and this one is no better.
  bool is_closed(const Node& node, double bound);
  /// The next leg is searched from where this one ends, so the ship must be able to run on from there for a while.
  bool leaves_sea_room(const Node& node);
  void expand(int index, double bound);
  void keep_solution(int index);

  LegMap& map_;
  const Lattice& lattice_;
  Entries& entries_;
  const SearchRequest& request_;
  Approaches* approaches_;
  bool has_ships_;
  Heuristic heuristic_;
  unsigned bin_scale_ = 1;  ///< Above 1 for a ship that is small beside the detours that others force on her.
  double quiet_time_ = 0;   ///< From then on no ship matters, and time and duties drop out of a node's identity.
  SearchResult result_;
  std::size_t dog_leg_steps_ = 0;
  bool is_too_fast_ = false;
  double to_beat_ = request_.cost_limit.value_or(infinity);

  // Of the present round.
  Round round_ = rounds::exact;
  Terms terms_;
  SearchTree tree_;
  std::vector<Item> open_;  ///< A heap.
  HashTable<float> closed_;
  double least_merged_ = infinity;  ///< The least bound of any node that was merged with another.
};

}  // namespace searoom
