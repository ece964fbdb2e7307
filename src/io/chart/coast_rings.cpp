#include "io/chart/coast_rings.hpp"

#include <optional>

#include "io/chart/shapes.hpp"

namespace searoom {
namespace {

/// Twice the area; positive if the ring runs clockwise.
double clockwise_area(const Polygon& ring) {
  double area = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) area += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return area;
}

/// Tells quickly whether other rings lie in a ring.
class Enclosure {
 public:
  explicit Enclosure(const Polygon& ring) : ring_(&ring), bounds_(bounds_of(ring)) {}

  /// The middle of a side stands for the other ring, since rings may share a corner.
  bool holds(const Enclosure& other) {
    const Box& inner = other.bounds_;
    const bool is_copy = inner.low == bounds_.low && inner.high == bounds_.high;
    return !is_copy && is_within(inner.low, bounds_) && is_within(inner.high, bounds_) && holds(other.place());
  }
  bool holds(Vec2 place) {
    if (!prepared_) {
      shape_ = mended(shape_of({*ring_}));
      prepared_.reset(OGRCreatePreparedGeometry(OGRGeometry::ToHandle(shape_.get())));
    }
    OGRPoint point(place.y, place.x);
    return OGRPreparedGeometryIntersects(prepared_.get(), OGRGeometry::ToHandle(&point)) != 0;
  }

  [[nodiscard]] const Polygon& ring() const { return *ring_; }
  [[nodiscard]] Vec2 place() const { return lerp(ring()[0], ring()[1], 0.5); }

 private:
  const Polygon* ring_;
  Box bounds_;
  Outline shape_;
  OGRPreparedGeometryUniquePtr prepared_;
};

/// The largest first, so that each comes after those that it lies in.
std::vector<Enclosure> enclosures_of(const std::vector<Polygon>& rings) {
  std::vector<std::pair<double, std::size_t>> order;
  for (std::size_t i = 0; i < rings.size(); ++i) order.emplace_back(-std::abs(clockwise_area(rings[i])), i);
  std::sort(order.begin(), order.end());
  std::vector<Enclosure> enclosures;
  enclosures.reserve(rings.size());
  for (const auto& entry : order) enclosures.emplace_back(rings[entry.second]);
  return enclosures;
}

}  // namespace

bool runs_clockwise(const Polygon& ring) { return clockwise_area(ring) > 0; }

bool is_landlocked(const std::vector<Polygon>& rings) {
  std::vector<Enclosure> lagoons;
  for (Enclosure& each : enclosures_of(rings)) {
    if (runs_clockwise(each.ring())) {
      lagoons.push_back(std::move(each));
    } else if (std::none_of(lagoons.begin(), lagoons.end(), [&](Enclosure& lagoon) { return lagoon.holds(each); })) {
      return false;
    }
  }
  return !lagoons.empty();
}

CoastRings nest_rings(const std::vector<Polygon>& rings, std::vector<NoGoArea>& mainland) {
  std::vector<Enclosure> shores;
  shores.reserve(mainland.size());
  for (const NoGoArea& land : mainland) shores.emplace_back(land.outline);
  std::vector<Enclosure> enclosures = enclosures_of(rings);
  std::vector<NoGoArea*> land_of(enclosures.size());  // Null for a lagoon.
  std::vector<std::size_t> lagoons;
  CoastRings nested;
  nested.islands.reserve(rings.size());  // So that pointers to them hold.
  const auto mainland_at = [&](Vec2 place) -> NoGoArea* {
    for (std::size_t i = 0; i < shores.size(); ++i) {
      if (shores[i].holds(place)) return &mainland[i];
    }
    return nullptr;
  };
  for (std::size_t i = 0; i < enclosures.size(); ++i) {
    const Enclosure& each = enclosures[i];
    const auto holds_it = [&](std::size_t other) { return enclosures[other].holds(each); };
    if (runs_clockwise(each.ring())) {
      std::optional<std::size_t> smallest;
      for (std::size_t other = i; other-- > 0 && !smallest;)
        smallest = holds_it(other) ? std::optional(other) : smallest;
      if (NoGoArea* round_it = smallest ? land_of[*smallest] : mainland_at(each.place())) {
        round_it->holes.push_back(each.ring());
        lagoons.push_back(i);
        continue;
      }
      nested.reversed.push_back(each.place());
    } else if (mainland_at(each.place()) != nullptr && std::none_of(lagoons.begin(), lagoons.end(), holds_it)) {
      nested.inland.push_back(each.place());
    }
    land_of[i] = &nested.islands.emplace_back(NoGoArea{each.ring()});
  }
  return nested;
}

}  // namespace searoom
