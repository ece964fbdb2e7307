#include "route/berth_table.hpp"

namespace searoom {

namespace {

/// Lowers each cost in the row `from` to `price` plus its match in `to`. True if any fell. The rows may overlap.
bool relax(float* from, const float* to, float price, int count) {
  std::array<float, 2 * BerthTable::radius + 1> through;
  int falls = 0;
  for (int i = 0; i < count; ++i) {
    through[i] = price + to[i];
    falls += through[i] < from[i] ? 1 : 0;
  }
  if (falls == 0) return false;
  for (int i = 0; i < count; ++i) from[i] = std::min(from[i], through[i]);
  return true;
}

}  // namespace

// Value iteration, one primitive at a time over whole rows of cells. That runs in vector registers, and is far faster
// than Dijkstra's algorithm on two million states.
BerthTable BerthTable::build(const Lattice& lattice, const Progress& progress, Meter& meter) {
  constexpr Work primitive_work = 20 * work::microsecond;  // To take one primitive over all cells.
  const double cell = lattice.grid().cell;
  const std::vector<double> excess = lattice.least_excess(0, 0, meter);
  std::vector<float> costs(size_for(lattice), std::numeric_limits<float>::infinity());
  costs[index(0, 0, lattice.index(Gait{}))] = 0;
  const auto cells_of = [&](const Primitive& primitive) {
    return std::pair{static_cast<int>(std::lround(primitive.move.x / cell)),
                     static_cast<int>(std::lround(primitive.move.y / cell))};
  };

  // Where a primitive ends outside the table, the cost onward is bounded by the straight distance and the excess.
  for (const Primitive& primitive : lattice.primitives()) {
    const auto [dx, dy] = cells_of(primitive);
    if (!meter.spend(primitive_work)) return {};
    const double fixed = primitive.cost + excess[lattice.index(primitive.to)];
    for (int x = -radius; x <= radius; ++x) {
      for (int y = -radius; y <= radius; ++y) {
        if (std::abs(x + dx) <= radius && std::abs(y + dy) <= radius) {
          y = radius - dy;  // Skips the rest of the cells from which it ends inside.
          continue;
        }
        const double onward = lattice.cost_per_metre() * cell * std::sqrt((x + dx) * (x + dx) + (y + dy) * (y + dy));
        float& cost = costs[index(x, y, lattice.index(primitive.from))];
        cost = std::min(cost, static_cast<float>(fixed + onward));
      }
    }
  }

  constexpr std::size_t usual_sweeps = 16;  // Only scales the report of progress.
  // The last sweep in which each row changed. A row unchanged for a whole sweep cannot lower any other.
  std::vector<std::size_t> changed_in(costs.size() / side, 0);
  for (std::size_t sweep = 0; std::ranges::max(changed_in) + 1 >= sweep; ++sweep) {
    if (progress) progress("Heuristic table", std::min(sweep, usual_sweeps - 1), usual_sweeps);
    for (const Primitive& primitive : lattice.primitives()) {
      const auto [dx, dy] = cells_of(primitive);
      if (!meter.spend(primitive_work)) return {};
      const auto price = static_cast<float>(primitive.cost);
      const int first = std::max(-radius, -radius - dy);
      const int count = 2 * radius + 1 - std::abs(dy);
      for (int x = std::max(-radius, -radius - dx); x <= std::min(radius, radius - dx) && count > 0; ++x) {
        const std::size_t from = index(x, first, lattice.index(primitive.from));
        const std::size_t to = index(x + dx, first + dy, lattice.index(primitive.to));
        if (changed_in[to / side] + 1 < sweep) continue;
        if (relax(&costs[from], &costs[to], price, count)) changed_in[from / side] = sweep;
      }
    }
  }
  if (progress) progress("Heuristic table", usual_sweeps, usual_sweeps);
  // Sums in single precision may round up, but a heuristic must never be too high.
  constexpr float rounding_share = 1e-5F;
  for (float& cost : costs) cost *= 1 - rounding_share;
  return BerthTable(std::move(costs));
}

}  // namespace searoom
