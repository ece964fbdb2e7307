#include "lattice/berth_table.hpp"

namespace searoom {

// Value iteration, one primitive at a time over whole rows of cells. That runs in vector registers, and is far faster
// than Dijkstra's algorithm on two million states.
BerthTable BerthTable::build(const Lattice& lattice, const Progress& progress) {
  const double cell = lattice.grid().cell;
  const std::vector<double> excess = lattice.least_excess(0, 0);
  std::vector<float> costs(size_for(lattice), std::numeric_limits<float>::infinity());
  costs[index(0, 0, lattice.index(Mode{}))] = 0;
  const auto cells_of = [&](const Primitive& primitive) {
    return std::pair{static_cast<int>(std::lround(primitive.move.x / cell)),
                     static_cast<int>(std::lround(primitive.move.y / cell))};
  };

  // A primitive that leaves the table is followed by the plain lower bound.
  for (const Primitive& primitive : lattice.primitives()) {
    const auto [dx, dy] = cells_of(primitive);
    const double fixed = primitive.cost + excess[lattice.index(primitive.to)];
    for (int x = -radius; x <= radius; ++x) {
      for (int y = -radius; y <= radius; ++y) {
        if (std::abs(x + dx) <= radius && std::abs(y + dy) <= radius) {
          y = radius - dy;
          continue;
        }
        const double onward = lattice.cost_per_metre() * cell * std::sqrt((x + dx) * (x + dx) + (y + dy) * (y + dy));
        float& cost = costs[index(x, y, lattice.index(primitive.from))];
        cost = std::min(cost, static_cast<float>(fixed + onward));
      }
    }
  }

  constexpr std::size_t usual_sweeps = 16;
  std::vector<float> before;
  for (std::size_t sweep = 0; before != costs; ++sweep) {
    if (progress) progress("Heuristic table", std::min(sweep, usual_sweeps - 1), usual_sweeps);
    before = costs;
    for (const Primitive& primitive : lattice.primitives()) {
      const auto [dx, dy] = cells_of(primitive);
      const auto price = static_cast<float>(primitive.cost);
      const int first = std::max(-radius, -radius - dy);
      const int count = 2 * radius + 1 - std::abs(dy);
      for (int x = std::max(-radius, -radius - dx); x <= std::min(radius, radius - dx) && count > 0; ++x) {
        float* from = &costs[index(x, first, lattice.index(primitive.from))];
        const float* to = &costs[index(x + dx, first + dy, lattice.index(primitive.to))];
        for (int i = 0; i < count; ++i) from[i] = std::min(from[i], price + to[i]);
      }
    }
  }
  if (progress) progress("Heuristic table", usual_sweeps, usual_sweeps);
  // Single precision rounds either way; a heuristic may only err low.
  for (float& cost : costs) cost *= 1 - 1e-5F;
  return BerthTable(std::move(costs));
}

}  // namespace searoom
