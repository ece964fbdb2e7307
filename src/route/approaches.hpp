#pragma once

#include <vector>

#include "route/leg_map.hpp"

namespace searoom {

/// Ways into a berth that are clear of land: a tree grown backwards from the berth towards the ship.
///
/// No heuristic knows what land does to the last turns before a berth, so a forward search alone floods the water round
/// it. With the tree, the search is done as soon as it touches any state of it. The tree ignores traffic, and so serves
/// every search for the berth.
class Approaches {
 public:
  struct Node {
    Vec2 position;
    Mode mode;
    double cost = 0;  ///< To the berth.
    const Primitive* edge = nullptr;
    int next = -1;  ///< Where the edge leads; the berth has neither.
  };

  /// Keeps a reference to the map.
  Approaches(LegMap& map, Vec2 ship);

  /// Grows towards this point of the chart from now on.
  void aim_at(Vec2 point);
  /// Adds one node. False if there is none left to add.
  bool grow();

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] const Node& operator[](int index) const { return nodes_[index]; }
  /// Null unless exactly this state is in the tree.
  [[nodiscard]] const Node* find(Vec2 position, Mode mode) const {
    const int* index = by_state_.find(map_.place(position, mode, 1));
    return index != nullptr ? &nodes_[*index] : nullptr;
  }

 private:
  struct Open {
    float key;
    int next;
    const Primitive* edge;
    friend bool operator<(const Open& a, const Open& b) { return a.key > b.key; }
  };

  void add(const Node& node);
  [[nodiscard]] float key_of(int next, const Primitive& edge) const;

  LegMap& map_;
  Vec2 aim_;
  double aim_distance_ = 0;  ///< From the berth, by water.
  std::vector<Node> nodes_;
  HashTable<int> by_state_;
  HashTable<bool> taken_bins_;
  std::vector<Open> open_;  ///< A heap.
};

}  // namespace searoom
