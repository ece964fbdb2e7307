#include "lattice/approaches.hpp"

namespace searoom {
namespace {

constexpr double greed = 1.3;
constexpr unsigned widest_bin = 8;

}  // namespace

Approaches::Approaches(LegMap& map, Vec2 ship) : map_(map), ship_(ship), ship_distance_(map.water().settle(ship)) {
  add({});
}

void Approaches::add(const Node& node) {
  const int index = static_cast<int>(nodes_.size());
  nodes_.push_back(node);
  by_state_.set(map_.place(node.position, node.mode, 1), index);
  taken_bins_.set(map_.place(node.position, node.mode, widest_bin), true);
  for (const Primitive* edge : map_.lattice().into(node.mode)) {
    if (edge->from == edge->to && edge->move == Vec2{}) continue;
    const Vec2 point = map_.on_chart(node.position - edge->move);
    const double to_ship = std::max(distance(point, ship_), ship_distance_ - map_.water().bound(point));
    open_.push({static_cast<float>(node.cost + edge->cost + greed * map_.lattice().cost_per_metre() * to_ship), index, edge});
  }
}

bool Approaches::grow() {
  while (!open_.empty()) {
    const Open open = open_.top();
    open_.pop();
    const Vec2 position = nodes_[open.next].position - open.edge->move;
    if (taken_bins_.find(map_.place(position, open.edge->from, widest_bin)) != nullptr) continue;
    const auto cost = map_.edge_cost(*open.edge, position);
    if (!cost) continue;
    add({position, open.edge->from, nodes_[open.next].cost + *cost, open.edge, open.next});
    return true;
  }
  return false;
}

}  // namespace searoom
