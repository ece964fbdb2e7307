#pragma once

#include <vector>

#include "route/leg_map.hpp"

namespace searoom {

/// Ways into a berth that are clear of land: a tree grown backwards from the berth towards the ship.
///
/// No heuristic accounts for how land restricts the last turns before a berth, so a forward search alone expands very
/// many nodes there. With the tree, it has a way in as soon as it reaches any of the tree's states. The tree ignores
/// traffic, and so serves every search for the berth.
class Approaches {
 public:
  struct Node {
    Vec2 position;
    Gait gait;
    double cost = 0;                  ///< To the berth.
    const Primitive* edge = nullptr;  ///< The first step towards the berth; null at the berth itself.
    int next = 0;                     ///< The node that follows. The berth is node 0, and is followed by itself.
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
  [[nodiscard]] const Node* find(Vec2 position, Gait gait) const {
    const int* index = by_state_.find(map_.place(position, gait, 1));
    return index != nullptr ? &nodes_[*index] : nullptr;
  }

 private:
  /// An edge that leads to node `next`, and has not yet been checked against land.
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
