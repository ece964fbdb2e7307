#pragma once

#include <array>
#include <vector>

#include "geometry/plane.hpp"

namespace searoom {

/// A place, and the course through it.
struct Place {
  Vec2 position;
  double course = 0;
};

/// The shortest way between two places for a ship that goes ahead and turns no tighter than a given radius: three
/// pieces, each a turn at that radius or a straight run (Dubins, 1957).
class DubinsPath {
 public:
  DubinsPath(const Place& from, const Place& to, double radius);

  [[nodiscard]] double length() const { return pieces_[0].length + pieces_[1].length + pieces_[2].length; }
  /// Evenly spaced and at most `spacing` apart, with both ends. Their courses run on from that of the start.
  [[nodiscard]] std::vector<Place> places(double spacing) const;

 private:
  struct Piece {
    double side = 0;  ///< 1 for a turn to starboard, -1 to port, and 0 for a straight run.
    double length = 0;
  };
  using Pieces = std::array<Piece, 3>;

  void keep_if_shorter(const Pieces& pieces);
  [[nodiscard]] Piece turn(double side, double from_course, double to_course) const;
  [[nodiscard]] Vec2 centre_of(const Place& place, double side) const;

  Place from_;
  double radius_;
  Pieces pieces_{{{0, infinity}}};
};

}  // namespace searoom
