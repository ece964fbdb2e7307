#include "route/repertoire.hpp"

namespace searoom {
namespace {

/// Brisk manoeuvres weigh time this many times as much as the running cost does. They cost more, but fit where the
/// cheapest turn or stop takes too much room.
constexpr double brisk_time_weight = 20;

class OrderList {
 public:
  /// Adds the order and, if it differs, its mirror image.
  void add(const ShapeOrder& order) {
    list.push_back(order);
    if (mirrored(order) != order) list.push_back(mirrored(order));
  }

  void turns(int from, int to, std::initializer_list<int> steps, double time_weight = 1) {
    for (const int turn : steps) add({from, to, turn, time_weight});
  }

  void shifts(int from, int to, std::initializer_list<double> cells) {
    for (const double aside : cells) add({.from_level = from, .to_level = to, .aside = aside});
  }

  std::vector<ShapeOrder> list;
};

/// The manoeuvres for confined waters. Turns are in sixteenths of a circle, and distances in cells. Sizes mostly
/// double, so that a few primitives combine to any size: each one more slows every expansion of the search.
void add_fine(OrderList& orders, int levels) {
  for (int level = 1; level < levels; ++level) {
    orders.turns(level, level, {1, 2, 3, 4});
    orders.turns(level, level, {1, 2, 4}, brisk_time_weight);
    orders.shifts(level, level, {1, 2, 4, 8});
    for (int lower = 0; lower < level; ++lower) {
      for (const auto& [from, to] : {std::pair{level, lower}, std::pair{lower, level}}) {
        orders.turns(from, to, {0, 1, 2});
        if (lower == 0) orders.shifts(from, to, {2, 4});
      }
    }
    orders.turns(level, 0, {0}, brisk_time_weight);
  }
  // From rest to rest: turning on the spot, crabbing, moving ahead or astern, and moving aslant.
  for (const int turn : {1, 2, 4, 8}) orders.add({.turn = turn, .ahead = 0, .aside = 0});
  for (const double aside : {1, 2, 4, 8}) orders.add({.ahead = 0, .aside = aside});
  for (const double ahead : {1, -1, 4, -4, -16}) orders.add({.ahead = ahead, .aside = 0});
  for (const double ahead : {8, -8}) orders.add({.ahead = ahead, .aside = 3});
}

/// The manoeuvres for open water, with turns in degrees. Ordinary turns are large enough for another ship to see
/// (Rule 8). Homing turns come in every size, so that one of them points the ship at the end of the leg.
void add_coarse(OrderList& orders, int levels) {
  for (int level = 1; level < levels; ++level) {
    orders.turns(level, level, {25, 35, 45, 60, 90});
    orders.turns(level, level, {45, 90}, brisk_time_weight);
    for (int lower = 0; lower < level; ++lower) {
      orders.turns(level, lower, {0, 35});
      orders.turns(lower, level, {0, 35});
    }
    orders.turns(level, 0, {0}, brisk_time_weight);
  }
  orders.turns(0, 0, {90});
  for (int turn = 1; turn <= 90; ++turn) {
    orders.add({.from_level = levels - 1, .to_level = levels - 1, .turn = turn, .is_homing = true});
  }
}

}  // namespace

ShapeOrder mirrored(ShapeOrder order) {
  order.turn = -order.turn;
  if (order.aside) order.aside = -*order.aside;
  return order;
}

std::vector<ShapeOrder> repertoire(const Grid& grid) {
  OrderList orders;
  (grid.is_fine ? add_fine : add_coarse)(orders, grid.levels());
  return orders.list;
}

}  // namespace searoom
