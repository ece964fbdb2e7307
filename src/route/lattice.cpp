#include "route/lattice.hpp"

#include <numeric>

#include "model/trajectory.hpp"

namespace searoom {

Lattice::Lattice(Grid grid, std::vector<Shape> shapes)
    : grid_(std::move(grid)), shapes_(std::move(shapes)), first_(grid_.headings() * grid_.levels() + 1) {
  std::vector<double> lengths;
  for (const Shape& shape : shapes_) {
    lengths.push_back(distance_sailed(shape.trajectory));
    if (lengths.back() > 0) cost_per_metre_ = std::min(cost_per_metre_, shape.cost / lengths.back());
  }
  for (std::size_t i = 0; i < shapes_.size(); ++i) {
    const Shape& shape = shapes_[i];
    const bool alters = shape.turn != 0 || shape.from_level != shape.to_level;
    const double cost = shape.cost + (alters ? alteration_cost() : 0);
    const double excess = std::max(0.0, cost - cost_per_metre_ * lengths[i]);
    const double delay = duration_of(shape.trajectory) - lengths[i] / grid_.speeds.back();
    constexpr double rounding_s = 1e-6;  // A run at full speed has no delay but this.
    if (delay > rounding_s) cost_per_delay_ = std::min(cost_per_delay_, excess / delay);
    for (int heading = shape.heading; heading < grid_.headings(); heading += grid_.period()) {
      Vec2 move = to_chart(shape.trajectory.back().state.position_m, direction(grid_.angle(heading)));
      if (grid_.is_fine) move = grid_.nearest_cell(move);
      primitives_.push_back({{heading, shape.from_level},
                             {grid_.wrap_heading(heading + shape.turn), shape.to_level},
                             move,
                             duration_of(shape.trajectory),
                             cost,
                             excess,
                             i});
      if (shape.is_homing) primitives_.back().homing = direction(grid_.angle(heading + shape.turn));
      ++first_[index(primitives_.back().from) + 1];
    }
  }
  std::ranges::stable_sort(primitives_, {}, [&](const Primitive& primitive) { return index(primitive.from); });
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  into_.resize(gaits());
  for (const Primitive& primitive : primitives_) into_[index(primitive.to)].push_back(&primitive);
}

std::vector<double> Lattice::least_excess(std::optional<int> heading, std::optional<int> level, Meter& meter) const {
  constexpr Work relaxing_work = 5;
  std::vector<double> excess(gaits(), infinity);
  for (int h = 0; h < grid_.headings(); ++h) {
    for (int l = 0; l < grid_.levels(); ++l) {
      if (heading.value_or(h) == h && (level ? *level == l : l > 0)) excess[index(Gait{h, l})] = 0;
    }
  }
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    meter.spend(relaxing_work * static_cast<double>(primitives_.size()));
    for (const Primitive& primitive : primitives_) {
      const double through = primitive.excess + excess[index(primitive.to)];
      if (through < excess[index(primitive.from)]) {
        excess[index(primitive.from)] = through;
        has_changed = true;
      }
    }
  }
  return excess;
}

}  // namespace searoom
