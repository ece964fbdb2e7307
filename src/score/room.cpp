#include "score/room.hpp"

namespace searoom::scoring {

double Room::at(Vec2 point, double cap) const {
  if (!is_from_chart()) return is_unlimited() ? cap : 0;
  const double radius = shore_.distance(point, cap);
  const bool is_land =
      last_ && distance(last_->centre, point) < last_->radius + radius ? last_->is_land : shore_.is_land(point);
  // A point on an outline is on neither side of it, and tells nothing of the water round it.
  if (radius > 0) last_ = Disc{point, radius, is_land};
  return is_land ? 0 : radius;
}

bool Room::exceeds(const Segment& line, double least) const {
  if (!is_from_chart()) return is_unlimited();
  // A line that meets no outline is all on land or all in water, so one point of it tells which.
  return keeps_off_outlines(line, least) && at(line.a, infinity) > 0;
}

/// Halves a long line, since the room at its middle mostly settles the matter, and an exact answer would look at every
/// outline in its box.
bool Room::keeps_off_outlines(const Segment& line, double least) const {
  constexpr double short_line_m = 50;  // Its box holds few outlines. The figure sets the speed only, not the answer.
  const Vec2 middle = lerp(line.a, line.b, 0.5);
  const double length = distance(line.a, line.b);
  const double cap = least + length + short_line_m;
  const double room = shore_.distance(middle, cap);
  if (room <= least) return false;
  if (room > least + length / 2) return true;
  if (length < short_line_m) return shore_.distance(Convex(line), room) > least;
  return keeps_off_outlines({line.a, middle}, least) && keeps_off_outlines({middle, line.b}, least);
}

}  // namespace searoom::scoring
