#pragma once

#include <vector>

#include "manoeuvre/solver.hpp"
#include "route/repertoire.hpp"
#include "searoom/progress.hpp"

namespace searoom {

/// A solved ShapeOrder, in the frame of its start. It serves `heading`, and every heading a multiple of Grid::period()
/// away.
struct Shape {
  int heading = 0;
  int from_level = 0;
  int to_level = 0;
  int turn = 0;
  double time_weight = 1;
  bool is_shift = false;  ///< It moves the ship to a given place, and ends on the heading that it began with.
  bool is_homing = false;
  double cost = 0;
  Trajectory trajectory;
};

/// Solves the grid's repertoire. Manoeuvres that the vessel cannot do are left out.
std::vector<Shape> generate_shapes(ManoeuvreSolver& solver, const Grid& grid, const Progress& progress);

}  // namespace searoom
