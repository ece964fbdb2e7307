#pragma once

#include <optional>

#include "world/shore.hpp"

namespace searoom {

/// The room that a ship has at each place: its distance to the nearest no-go area but marks, or one figure for all
/// places.
class Room {
 public:
  /// Keeps a reference to the shore. With no land the room is infinite.
  explicit Room(const Shore& shore) : shore_(shore.without_marks().empty() ? nullptr : &shore.without_marks()) {}
  explicit Room(double everywhere) : everywhere_(everywhere) {}

  /// Null if the room is the same everywhere.
  [[nodiscard]] const Shore* shore() const { return shore_; }

  /// At a point afloat, up to `cap`.
  [[nodiscard]] double at(Vec2 point, double cap) const {
    return shore_ != nullptr ? shore_->distance(point, cap) : std::min(everywhere_, cap);
  }

  /// Whether a run that starts afloat has this much room all the way. It may miss a shortfall of a five hundredth.
  [[nodiscard]] bool has_along(const Segment& run, double room) const;

 private:
  const Shore* shore_ = nullptr;
  double everywhere_ = infinity;
};

}  // namespace searoom
