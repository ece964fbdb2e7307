#include "route/leg_map.hpp"

#include <bit>

#include "model/trajectory.hpp"

namespace searoom {

LegMap::LegMap(const Leg& leg, std::shared_ptr<const Library> library, LandCheck& land, WaterDistance& water)
    : leg_(leg),
      library_(std::move(library)),
      land_(land),
      water_(water),
      axis_(leg.heading.value_or(bearing_of(leg.to - leg.from))),
      bow_(direction(axis_)),
      margin_(leg.is_berth() ? margin_at(land, {0, leg.to, bow_, {}}) : land.clearance().land_margin()),
      end_level_(leg.speed ? std::optional(lattice().grid().nearest_level(*leg.speed)) : std::nullopt),
      excess_(lattice().least_excess(leg.heading ? std::optional(0) : std::nullopt, end_level_)),
      turn_excess_(lattice().least_excess(0, std::nullopt)),
      fixes_(lattice().primitives().size()) {
  // A larger turn will do too, and may be cheaper.
  for (int level = 0; level < lattice().grid().levels(); ++level) {
    for (int heading = lattice().grid().headings() / 2; heading > 0; --heading) {
      double& excess = turn_excess_[lattice().index(Mode{heading - 1, level})];
      excess = std::min(excess, turn_excess_[lattice().index(Mode{heading, level})]);
    }
  }
}

WaterDistance& LegMap::wary_water() {
  if (!wary_water_) {
    WaterDistance::Query query = water_.query();
    query.is_wary = true;
    wary_water_ = std::make_unique<WaterDistance>(land_.shore(), query);
  }
  return *wary_water_;
}

Trajectory LegMap::trajectory(const Primitive& primitive, Vec2 from) const {
  return placed(lattice().shapes()[primitive.shape].trajectory, on_chart(from),
                axis_ + lattice().grid().angle(primitive.from.heading));
}

Path LegMap::path(const Primitive& primitive, Vec2 from, double time) {
  std::vector<Fix>& fixes = fixes_[lattice().index(primitive)];
  if (fixes.empty()) fixes = fixes_of(trajectory(primitive, {}));
  return {fixes, to_chart(from, bow_), time};
}

std::optional<double> LegMap::edge_cost(const Primitive& primitive, Vec2 from) {
  double cost = primitive.cost;
  if (!leg_.is_fine) {
    // Just enough to prefer, of two ways equally long, the one that is back on the leg sooner.
    const double off = std::abs(from.y + primitive.move.y / 2) / (20 * land_.hull().radius());
    cost += 0.03 * primitive.duration * std::min(1.0, off);
  }
  if (land_.shore().empty()) return cost;
  const auto fine = [](double x) { return static_cast<std::uint64_t>(static_cast<std::int64_t>(x * 1024 + 0x1p40)); };
  const std::uint64_t key = mix(mix(mix(lattice().index(primitive), 0), fine(from.x + 1e-4)), fine(from.y + 1e-4));
  const float* known = land_costs_.find(key);
  const float land_cost =
      known != nullptr ? *known : static_cast<float>(land_.quick_cost(path(primitive, from, 0), margin_).value_or(-1));
  if (known == nullptr) {
    constexpr std::size_t most_verdicts = 2'000'000;
    if (land_costs_.size() > most_verdicts) land_costs_ = {};
    land_costs_.set(key, land_cost);
  }
  return land_cost < 0 ? std::nullopt : std::optional(cost + land_cost);
}

std::uint64_t LegMap::place(Vec2 position, Mode mode, unsigned widest_bin) {
  const double cell = lattice().grid().cell;
  unsigned bin = 1;
  if (widest_bin > 1) {
    const double offshore = std::max(land_.rough_distance(on_chart(position)) / 2, widest_bin * cell / 4);
    const double room = std::min(norm(position) / (leg_.is_berth() ? 12 : 4), offshore);
    bin = std::bit_floor(static_cast<unsigned>(std::clamp<double>(room / cell, 1, widest_bin)));
  }
  if (widest_bin > 1) mode.heading = lattice().grid().heading_bin(mode.heading);
  const auto whole = [per_metre = 1 / (bin * cell)](double x) {
    return static_cast<std::uint64_t>(floor_to_int(x * per_metre + 0.4999)) & 0xffffffU;
  };
  return mix(whole(position.x) << 40U | whole(position.y) << 16U | (lattice().index(mode) * 16 + std::countr_zero(bin)),
             0);
}

std::optional<double> LegMap::end_cost(Vec2 position, Mode mode) const {
  const bool is_fit = (!leg_.heading || mode.heading == 0) && (end_level_ ? mode.level == *end_level_ : mode.level > 0);
  const double off = norm(position);
  if (!is_fit || off > leg_.radius + 1e-6) return std::nullopt;
  // The last leg pays double for what it leaves unsailed, so that it ends near its goal.
  return (leg_.is_last ? 2 : 1) * lattice().cost_per_metre() * off;
}

double LegMap::turning_estimate(Vec2 position, Mode mode) const {
  const Grid& grid = lattice().grid();
  const double range = norm(position);
  if (grid.is_fine || range <= leg_.radius) return 0;
  const double off = std::abs(wrap(bearing_of(-position) - grid.angle(mode.heading))) - std::asin(leg_.radius / range);
  const int steps = std::max(0, static_cast<int>(std::ceil(off / grid.angle(1))));
  return lattice().cost_per_metre() * range + turn_excess_[lattice().index(Mode{steps, mode.level})];
}

double LegMap::free_space_estimate(Vec2 position, Mode mode) const {
  const double straight = lattice().cost_per_metre() * norm(position);
  if (!leg_.is_berth()) return straight;
  return std::max(straight, library_->table.at(position / lattice().grid().cell, lattice().index(mode)));
}

}  // namespace searoom
