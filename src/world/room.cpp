#include "world/room.hpp"

namespace searoom {

bool Room::has_along(const Segment& run, double room) const {
  constexpr double least_stride_share = 1.0 / 8;  // Of the room: a headland between two looks is hardly nearer.
  if (at(run.b, room) < room) return false;
  if (shore_ == nullptr) return true;
  // The room changes no faster than the distance sailed, so what is to spare at one place can be skipped.
  const double length = distance(run.a, run.b);
  for (double along = 0; along < length;) {
    const double here = at(lerp(run.a, run.b, along / length), room + length - along);
    if (here < room) return false;
    along += std::max(here - room, least_stride_share * room);
  }
  return true;
}

}  // namespace searoom
