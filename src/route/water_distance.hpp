#pragma once

#include <queue>
#include <vector>

#include "geometry/sparse_grid.hpp"
#include "work/meter.hpp"
#include "world/shore.hpp"

namespace searoom {

/// A lower bound on the distance by water to one place, round the land, for a ship of a given half beam.
///
/// It is a backward A* search on a grid with 16 neighbours, aimed at the ship. It is resumed whenever a farther cell
/// is needed, and so serves every later search for the same place.
class WaterDistance {
 public:
  struct Query {
    Vec2 goal;
    double radius = 0;  ///< The place is any water this near to the goal.
    Vec2 ship;
    double half_beam = 0;
    double cell = 0;
    /// Counts distance near the shore as longer, and in narrow water as far longer. The result is then not a lower
    /// bound. It guides the search away from channels that the beam fits, but in which the ship cannot manoeuvre.
    bool keeps_offshore = false;
  };

  /// Keeps references to the shore and the meter. While the meter says to stop, no function searches on.
  WaterDistance(const Shore& shore, const Query& query, Meter& meter);

  [[nodiscard]] Meter& meter() const { return meter_; }
  [[nodiscard]] const Query& query() const { return query_; }

  [[nodiscard]] std::size_t settled_cells() const { return settled_cells_; }

  /// The best bound for a point that is known without searching on.
  double bound(Vec2 point);
  /// Searches on until the point's own cell is settled. Infinite if no water joins it to the place.
  double settle(Vec2 point);
  /// Searches on until ways this much longer than the ship's shortest are settled.
  void settle_detours(double extra);
  /// As settle(ship) < infinity, but quick also when the ship is the one that is shut in. False if it had to stop.
  bool reaches_ship();
  /// The centres of the cells along the shortest way from the ship to the place. The search must have reached her.
  std::vector<Vec2> way_of_ship();

 private:
  /// There may be millions, so flags share the space that an optional would spend on padding.
  struct Cell {
    float distance = std::numeric_limits<float>::infinity();
    float room = 0;            ///< The distance to the shore, capped at what the search needs.
    bool is_measured = false;  ///< Whether `room` and `is_passable` have been worked out.
    bool is_passable = false;
    bool is_settled = false;
  };
  struct Open {
    float key;
    int x;
    int y;
    friend bool operator<(const Open& a, const Open& b) { return a.key > b.key; }
  };

  [[nodiscard]] Vec2 centre(int x, int y) const { return {cell_ * x, cell_ * y}; }
  /// The cell of a point. One outside the extent gets the nearest cell inside, which is no farther from the goal.
  [[nodiscard]] std::pair<int, int> index(Vec2 point) const {
    point = extent_.clamp(point);
    return {floor_to_int(point.x / cell_ + 0.5), floor_to_int(point.y / cell_ + 0.5)};
  }
  /// The heuristic: the distance on the grid to the ship's cell, if there were no land.
  [[nodiscard]] double to_ship(int x, int y) const;
  [[nodiscard]] bool has_room_near(Vec2 centre) const;
  Cell& measured(int x, int y);
  void offer(Cell& cell, int x, int y, double distance);
  /// False once there is nothing left to search, or it has to stop.
  bool advance();

  const Shore& shore_;
  Meter& meter_;
  Query query_;
  double half_beam_;
  double cell_;
  std::pair<int, int> ship_cell_;
  Box extent_;  ///< Holds all land, with room to pass round it.
  SparseGrid<Cell> cells_;
  std::size_t settled_cells_ = 0;
  std::priority_queue<Open> open_;
};

}  // namespace searoom
