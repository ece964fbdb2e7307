#pragma once

#include <optional>
#include <vector>

#include "geometry/fix.hpp"
#include "searoom/trajectory.hpp"

namespace searoom {

struct TrackPoint {
  double time = 0;
  Vec2 position;
  std::optional<double> heading;
};

/// Where a ship went, known only from positions and perhaps headings. It runs straight from each point to the next.
class Track {
 public:
  /// One point or more, in order of time. Either all have a heading or none has; the course then stands in for it.
  explicit Track(const std::vector<TrackPoint>& points);
  explicit Track(const Trajectory& trajectory);

  [[nodiscard]] double start() const { return fixes_.front().time; }
  [[nodiscard]] double end() const { return fixes_.back().time; }
  [[nodiscard]] bool has_headings() const { return has_headings_; }

  /// The velocity is the mean over a second either side.
  [[nodiscard]] Fix at(double time) const;
  /// Once a second from the start, and at the end.
  [[nodiscard]] std::vector<Fix> each_second() const;

 private:
  [[nodiscard]] Fix between_points(double time) const;

  std::vector<Fix> fixes_;
  bool has_headings_;
};

}  // namespace searoom
