#include "route/grid.hpp"

#include <array>

#include "model/particulars.hpp"

namespace searoom {
namespace {

/// The fine headings of one quarter turn, as moves in cells. Each points at a cell, so straight runs end on one.
constexpr std::array<Vec2, 4> quadrant{{{1, 0}, {2, 1}, {1, 1}, {1, 2}}};

}  // namespace

double Grid::angle(int index) const {
  if (!is_fine) return index * 2 * pi / headings();
  return (index >> 2) * pi / 2 + bearing_of(quadrant[index & 3]);
}

Vec2 Grid::stride(int index) const {
  if (!is_fine) return cell * direction(angle(index));
  Vec2 cells = quadrant[index & 3];
  for (int turns = (index >> 2) & 3; turns > 0; --turns) cells = {-cells.y, cells.x};
  return cell * cells;
}

int Grid::nearest_heading(double heading) const {
  const int below = static_cast<int>(std::floor(heading * headings() / (2 * pi)));
  int best = below - 1;
  for (int index = below; index <= below + 2; ++index) {
    if (std::abs(angle(index) - heading) < std::abs(angle(best) - heading)) best = index;
  }
  return best;
}

int Grid::nearest_level(double speed) const {
  const auto nearer = [&](double a, double b) { return std::abs(a - speed) < std::abs(b - speed); };
  return static_cast<int>(std::min_element(speeds.begin(), speeds.end(), nearer) - speeds.begin());
}

double fine_cell(const Vessel& vessel, const SearchOptions& options) {
  constexpr double supply_cell_m = 5;  // Smaller cells fit narrower water, but give the search more states.
  return options.cell_m.value_or(supply_cell_m * length_scale(vessel));
}

Grid grid_for(const Vessel& vessel, const SearchOptions& options, bool is_fine, double speed, double end_speed) {
  // Shares of full speed. In open water the slow speed is below half, so that another ship readily sees the change,
  // and a level between the two lets the ship give way for less delay.
  constexpr double fine_slow = 0.5;
  constexpr double coarse_slow = 0.45;
  constexpr double coarse_reduced = 0.7;
  // An end speed this near to a level, as a share of full speed, is not worth the primitives of a level of its own.
  constexpr double same_level = 0.01;
  // In fine cells. Open water needs less precision, and wider cells give the search fewer states.
  constexpr double coarse_cell = 6;
  Grid grid{is_fine, fine_cell(vessel, options), {0, (is_fine ? fine_slow : coarse_slow) * speed, speed}};
  if (!is_fine) {
    grid.cell *= coarse_cell;
    grid.speeds.insert(grid.speeds.end() - 1, coarse_reduced * speed);
  }
  if (std::abs(grid.speeds[grid.nearest_level(end_speed)] - end_speed) > same_level * speed) {
    grid.speeds.insert(std::upper_bound(grid.speeds.begin(), grid.speeds.end(), end_speed), end_speed);
  }
  return grid;
}

Grid with_slow_level(Grid grid, double slow) {
  constexpr double much_faster = 1.5;  // Each level more nearly doubles the primitives.
  double& slowest = grid.speeds[1];
  if (slowest > much_faster * slow) {
    grid.speeds.insert(grid.speeds.begin() + 1, slow);
  } else {
    slowest = std::min(slowest, slow);
  }
  return grid;
}

}  // namespace searoom
