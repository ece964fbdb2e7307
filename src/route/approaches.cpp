#include "route/approaches.hpp"

namespace searoom {
namespace {

/// The heuristic is inflated by this, so that the tree reaches towards the ship sooner, by slightly dearer ways.
constexpr double approach_heuristic_weight = 1.3;
/// The tree keeps one node for each gait in bins up to this many cells wide. Wider bins reach farther with the same
/// number of nodes, but give the search fewer states to meet.
constexpr unsigned widest_approach_bin = 8;

}  // namespace

Approaches::Approaches(LegMap& map, Vec2 ship) : map_(map) {
  aim_at(ship);
  add({});
}

float Approaches::key_of(int next, const Primitive& edge) const {
  const Vec2 point = map_.on_chart(nodes_[next].position - edge.move);
  const double to_aim = std::max(distance(point, aim_), aim_distance_ - map_.water().bound(point));
  return static_cast<float>(nodes_[next].cost + edge.cost +
                            approach_heuristic_weight * map_.lattice().cost_per_metre() * to_aim);
}

void Approaches::aim_at(Vec2 point) {
  aim_ = point;
  aim_distance_ = map_.water().settle(point);
  for (Open& open : open_) open.key = key_of(open.next, *open.edge);
  std::make_heap(open_.begin(), open_.end());
}

void Approaches::add(const Node& node) {
  const int index = static_cast<int>(nodes_.size());
  nodes_.push_back(node);
  by_state_.set(map_.place(node.position, node.gait, 1), index);
  taken_bins_.set(map_.place(node.position, node.gait, widest_approach_bin), true);
  for (const Primitive* edge : map_.lattice().into(node.gait)) {
    if (edge->from == edge->to && edge->move == Vec2{}) continue;  // Waiting is of no use without traffic.
    open_.push_back({key_of(index, *edge), index, edge});
    std::push_heap(open_.begin(), open_.end());
  }
}

bool Approaches::grow() {
  constexpr Work step_work = 400;
  while (!open_.empty() && map_.meter().spend(step_work)) {
    std::pop_heap(open_.begin(), open_.end());
    const Open open = open_.back();
    open_.pop_back();
    const Vec2 position = nodes_[open.next].position - open.edge->move;
    if (taken_bins_.find(map_.place(position, open.edge->from, widest_approach_bin)) != nullptr) continue;
    const auto cost = map_.edge_cost(*open.edge, position);
    if (!cost) continue;
    add({position, open.edge->from, nodes_[open.next].cost + *cost, open.edge, open.next});
    return true;
  }
  return false;
}

}  // namespace searoom
